import { gram, toDense } from '@rdfgl/linalg';
import { createRandom } from '@rdfgl/random';
import { streamState } from '@rdfgl/random/internal';
import { expect, it } from 'vitest';
import { blockKernel } from '../src/detect/block-kernel.js';
import { permutationCheck } from '../src/detect/block-permutation.js';

/** The statistic by its definition: every stretch summed afresh. */
function contrast({ rows: blocks, data }, order, edge) {
  const contrasts = [];
  for (let start = 0; start < blocks; start = Math.max(start + 1, edge)) {
    for (let end = start + edge; end <= blocks - edge; end++) {
      const stretch = order.slice(start, end);
      const total = stretch
        .flatMap((i) => stretch.map((j) => data[i * blocks + j]))
        .reduce((sum, entry) => sum + entry);
      const length = end - start;
      contrasts.push(((start > 0 ? 0.7 : 1) * total * blocks) / (length * (blocks - length)));
    }
  }
  return Math.max(...contrasts);
}

it.each([
  [9, 2],
  [16, 3],
  [23, 2],
])('checks of %d blocks draw the permutations of one named stream in turn', (blocks, edge) => {
  const noise = createRandom(blocks);
  const random = createRandom(1, 'span');
  const stream = Int32Array.from(streamState(1, 'span'));
  const context = { trim: (edge + 0.5) / blocks, permutations: 150, stream };
  for (const shift of [0, 0.6, 0]) {
    const means = Array.from({ length: 4 }, () =>
      Array.from({ length: blocks }, (_, block) => noise.normal() + (block > 4 ? shift : 0)),
    );
    const products = toDense(gram(means), 'products');
    const kernel = blockKernel(products);
    const statistic = contrast(kernel, [...Array(blocks).keys()], edge);
    let [drawn, matches] = [0, 0];
    for (; drawn < 150 && matches < 40; drawn++) {
      if (contrast(kernel, random.permutation(blocks), edge) > statistic - 1e-9) matches++;
    }
    expect(permutationCheck('factor-residual', products, context)).toMatchObject([
      {
        statistic: expect.closeTo(statistic, 10),
        pValue: matches === 40 ? 40 / drawn : (matches + 1) / (drawn + 1),
      },
    ]);
  }
});
