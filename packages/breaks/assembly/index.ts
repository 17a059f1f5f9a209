export { mark, release, reserve } from '../../linalg/assembly/memory';
export { dot, setScaled } from '../../linalg/assembly/vector';
export { averageProducts, productsByColumn, productsByRow } from './block-products';
export { centerOffBand, clearBand } from './centering';
export { dualBounds } from './dual-bounds';
export { addLikelihoods } from './growing-sample';
export { shuffle } from './shuffle';
export { largestContrast } from './stretches';
