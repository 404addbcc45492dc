/** To the nearest whole number, up to one, down to one decimal, to the nearest at three decimals, or not at all. */
export const ROUNDINGS = ['nearest', 'up', 'tenths', 'thousandths', 'none'] as const;
export type Rounding = (typeof ROUNDINGS)[number];
