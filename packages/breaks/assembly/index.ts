export { mark, release, reserve } from '../../linalg/assembly/memory';
export { addLikelihoods } from './growing-sample';
export { shuffle } from './shuffle';
export { largestContrast } from './stretches';
