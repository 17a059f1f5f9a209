// The `permutation` of @rdfgl/random, draw for draw. Called from there, it would be half of a test's time.

import { getIndex, setIndex } from '../../linalg/assembly/memory';

/** The low word of xoroshiro128+, as an offset from its least signed value. Each half of `state` is high word first. */
function next(state: usize): u32 {
  const first = rotl(load<u64>(state), 32);
  const second = rotl(load<u64>(state, 8), 32);
  const mixed = first ^ second;
  store<u64>(state, rotl(rotl(first, 24) ^ mixed ^ (mixed << 16), 32));
  store<u64>(state, rotl(rotl(mixed, 37), 32), 8);
  return (<u32>(first + second)) ^ (1 << 31);
}

/** Uniform on 0, …, count − 1: a draw from the last, incomplete run of `count` values is rejected. */
function below(state: usize, count: u32): i32 {
  let draw = next(state);
  while (draw - (draw % count) > 0 - count) draw = next(state);
  return draw % count;
}

/** Writes 0, …, count − 1 in a random order (Fisher–Yates), and advances `state`. */
export function shuffle(order: usize, count: i32, state: usize): void {
  for (let index = 0; index < count; index++) setIndex(order, index, index);
  for (let last = count - 1; last > 0; last--) {
    const chosen = below(state, last + 1);
    const displaced = getIndex(order, last);
    setIndex(order, last, getIndex(order, chosen));
    setIndex(order, chosen, displaced);
  }
}
