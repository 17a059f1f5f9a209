// For the other rdfgl packages, with no promise of stability.

export { streamState } from './hash.js';
