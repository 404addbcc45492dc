/** A day on which each of the five carriers is the cheapest for something. Routes are straight, so costs are plain sums. */
export function everyCarrier() {
  const at = (x, y) => ({ x, y });
  return {
    model: 'combined',
    travel: { kind: 'euclidean' },
    depots: [{ id: 'store', location: at(0, 0) }],
    tasks: [
      { id: 'cold', location: at(-4, 0), skills: ['cold'], fallbackCost: 30 },
      { id: 'east', location: at(7, 0), fallbackCost: 30 },
      { id: 'north', location: at(0, 5), fallbackCost: 30 },
      { id: 'twin1', location: at(0, -40), fallbackCost: 12 },
      { id: 'twin2', location: at(0, -41), fallbackCost: 12 },
      { id: 'far', location: at(-90, 0), fallbackCost: 9 },
    ],
    fleet: [{ id: 'van', count: 1, skills: ['cold'] }],
    drivers: [{ id: 'd1', destination: at(6, 0), maxTasks: 1 }],
    pool: { distanceCost: 0.5, maxDistance: 10, penalty: 1, supply: { distribution: [0.1, 0.9] } },
    bids: [{ id: 'twins', kind: 'request', taskIds: ['twin1', 'twin2'], price: 7 }],
  };
}
