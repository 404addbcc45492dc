// Inputs pass through as they come. Dispatch checks them with all other fields, so one error can name every bad one.
import { builder } from './builder.ts';

builder.scalarType('DateTime', {
  description: 'ISO 8601 with an offset.',
  serialize: (time) => time.toISOString(),
  parseValue: (value) => value as string,
});

builder.scalarType('Money', {
  description: 'A decimal string such as "4.95"; a number is accepted as input.',
  serialize: (amount) => amount.toFixed(2),
  parseValue: (value) => value as string | number,
});

builder.scalarType('JSON', {
  description: 'Any JSON value.',
  serialize: (value) => value,
  parseValue: (value) => value,
});
