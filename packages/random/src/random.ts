import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { streamState } from './hash.js';

/** A seeded stream of random numbers. Each call advances it. */
export interface Random {
  /** Uniform on [0, 1). */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
  /** Uniform on the integers 0, …, `count` − 1. */
  integer(count: number): number;
  /** The integers 0, …, `count` − 1 in random order. */
  permutation(count: number): number[];
}

/**
 * Starts the stream named by `seed` and any further labels. Streams with different labels are
 * independent, so a task can draw from `createRandom(seed, 'bootstrap', 17)` in any order or thread.
 */
export function createRandom(seed: number, ...stream: readonly (string | number)[]): Random {
  if (!Number.isSafeInteger(seed)) {
    throw new RangeError(`seed is ${seed}, but must be a whole number, such as 1.`);
  }
  const generator = xoroshiro128plusFromState(streamState(seed, ...stream));
  let spareNormal: number | undefined;

  const uniform = (): number => uniformFloat64(generator);

  const normal = (): number => {
    if (spareNormal !== undefined) {
      const value = spareNormal;
      spareNormal = undefined;
      return value;
    }
    // Box–Muller. 1 − u is never zero, so the logarithm is finite.
    const radius = Math.sqrt(-2 * Math.log(1 - uniform()));
    const angle = 2 * Math.PI * uniform();
    spareNormal = radius * Math.sin(angle);
    return radius * Math.cos(angle);
  };

  const integer = (count: number): number => {
    checkCount(count, 1);
    return uniformInt(generator, 0, count - 1);
  };

  const permutation = (count: number): number[] => {
    checkCount(count, 0);
    const order: number[] = [];
    for (let index = 0; index < count; index++) order.push(index);
    for (let last = count - 1; last > 0; last--) {
      const chosen = integer(last + 1);
      const displaced = order[last];
      order[last] = order[chosen];
      order[chosen] = displaced;
    }
    return order;
  };

  return { uniform, normal, integer, permutation };
}

function checkCount(count: number, least: number): void {
  if (!Number.isSafeInteger(count) || count < least) {
    throw new RangeError(`count is ${count}, but must be a whole number of at least ${least}.`);
  }
}
