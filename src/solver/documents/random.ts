/** Gives uniform numbers in [0, 1). */
export type Random = () => number;

/** A small seeded generator (sfc32), so that one seed always gives one sequence. */
export function createRandom(seed: number): Random {
  // A typed array keeps the state unboxed: 32-bit values in a closure would be allocated on every draw.
  const state = Int32Array.of(0x9e3779b9, Math.floor(seed / 2 ** 32), seed, 1);
  const next = (): number => {
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result >>> 0) / 2 ** 32;
  };
  for (let warmUp = 0; warmUp < 15; warmUp++) next();
  return next;
}
