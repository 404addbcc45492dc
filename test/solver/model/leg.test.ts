import { expect, it } from 'vitest';
import { legBetween } from '../../../src/solver/model/leg.ts';

it.each([
  [{}, Math.sqrt(13)],
  [{ truncateDecimals: 2 }, 3.6],
  [{ roundDecimals: 2 }, 3.61],
  [{ roundDecimals: 0 }, 4],
])('measures a leg on the plane with %o', (rounding, distance) => {
  const leg = legBetween({ kind: 'euclidean', speed: 2, ...rounding }, { x: 0, y: 0 }, { x: 2, y: 3 });
  expect(leg).toEqual({ distance, duration: distance / 2 });
});

it('takes a degree of the equator for 111.195 km', () => {
  const leg = legBetween({ kind: 'haversine', circuity: 2, speedKmh: 30 }, { lat: 0, lng: 0 }, { lat: 0, lng: 1 });
  expect(leg).toEqual({ distance: expect.closeTo(222.39), duration: expect.closeTo(444.78) });
});
