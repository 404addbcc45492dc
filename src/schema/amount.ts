import { builder } from './builder.ts';

const ABOUT = {
  amount: 'A load or a capacity in a further dimension, such as 30 `litres`.',
  name: 'The dimension. It is stored in lower case, without extra spaces.',
  value: 'How much.',
};

export const AmountType = builder.objectRef<{ name: string; value: number }>('Amount').implement({
  description: ABOUT.amount,
  fields: (t) => ({
    name: t.exposeString('name', { description: ABOUT.name }),
    value: t.exposeFloat('value', { description: ABOUT.value }),
  }),
});

export const AmountInput = builder.inputType('AmountInput', {
  description: ABOUT.amount,
  fields: (t) => ({
    name: t.string({ required: true, description: ABOUT.name }),
    value: t.float({ required: true, description: ABOUT.value }),
  }),
});
