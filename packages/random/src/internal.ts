/**
 * For the other rdfgl packages, with no promise of stability.
 *
 * @hidden
 * @packageDocumentation
 */
export { streamState } from './hash.js';
