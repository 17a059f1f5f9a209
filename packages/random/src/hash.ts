const GOLDEN_RATIO = 0x9e3779b9;

/** MurmurHash3's finaliser: every input bit flips about half of the output bits. */
function avalanche(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** A stream's four well-mixed state words. Seeding the generator directly makes small seeds start alike. */
export function streamState(seed: number, ...stream: readonly (string | number)[]): number[] {
  const text = JSON.stringify([seed, ...stream]);
  return [1, 2, 3, 4].map((lane) => {
    let word = avalanche(Math.imul(lane, GOLDEN_RATIO));
    for (let index = 0; index < text.length; index++) {
      word = avalanche((word ^ text.charCodeAt(index)) + GOLDEN_RATIO);
    }
    return word;
  });
}
