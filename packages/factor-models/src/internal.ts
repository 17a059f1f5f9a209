/**
 * For the other rdfgl packages, with no promise of stability.
 *
 * @hidden
 * @packageDocumentation
 */
export { countFromEigenvalues } from './count-factors.js';
export { principalComponents } from './principal-components.js';
