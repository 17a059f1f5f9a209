/**
 * For the other rdfgl packages, with no promise of stability.
 *
 * @hidden
 * @packageDocumentation
 */
export { solveMoments } from './moments.js';
export type { Solution } from './solver/solve.js';
export type { Estimate } from './solver/state.js';
