import { expect, it } from 'vitest';
import { roundPay } from '../../../src/dispatch/work/pay.ts';

it.each([
  { pay: 3.833, floor: 0, rounded: '3.83' },
  { pay: 3.837, floor: 0, rounded: '3.84' },
  { pay: 3.831, floor: 3.831, rounded: '3.84' },
  { pay: 3.834, floor: 3.83, rounded: '3.83' },
  { pay: 0.1 + 0.2, floor: 0.1 + 0.2, rounded: '0.30' },
  { pay: -0.02, floor: -5, rounded: '0.00' },
  { pay: 0, floor: 0, rounded: '0.00' },
])('rounds $pay over a floor of $floor to $rounded', ({ pay, floor, rounded }) => {
  expect(roundPay(pay, floor)).toBe(rounded);
});
