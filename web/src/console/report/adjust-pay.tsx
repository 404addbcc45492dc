import { NativeSelect, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useState } from 'react';
import { v4 as uuidv4 } from 'uuid';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { useList } from '../../api/use-data.ts';
import { useSession } from '../../session/session.ts';
import { formErrors } from '../../ui/form-errors.ts';
import { FormButton } from '../day/form-button.tsx';

const ADJUST = graphql('mutation ReportAdjustPay($input: AdjustmentInput!) { adjustPay(input: $input) { id } }');
const DRIVERS = graphql(`
  query ReportDrivers($after: String) {
    list: drivers(first: 1000, after: $after) { edges { node { id name reference } } pageInfo { hasNextPage endCursor } }
  }
`);

const LOST = 'No answer came. Send it again: it is booked once, even if it did arrive.';
const ARRIVED = 'Your earlier adjustment did arrive. See the entries; sending this again books another.';

function DriverSelect(props: object): ReactNode {
  const drivers = useList(DRIVERS, {}, { steady: true }).data ?? [];
  const options = drivers
    .map(({ id, name, reference }) => ({ value: id, label: reference ? `${name} (${reference})` : name }))
    .sort((a, b) => a.label.localeCompare(b.label));
  return <NativeSelect label="Driver" data={[{ value: '', label: 'Choose one' }, ...options]} {...props} />;
}

/** Books an amount for this driver, or for any that is chosen. */
export function AdjustPay({ driver }: { driver?: { id: string; name: string } }): ReactNode {
  const { currency } = useSession().settings;
  const [key, setKey] = useState(() => uuidv4());
  const [refusal, setRefusal] = useState<string>();
  const form = useForm({
    initialValues: { driverId: driver?.id ?? '', amount: '', reason: '' },
    validate: {
      driverId: (id) => (id ? null : 'Choose the driver.'),
      amount: (amount) =>
        /^[+-]?\d+([.,]\d{1,2})?$/.test(amount.trim()) ? null : 'Write an amount, such as 2.50 or -2.50.',
      reason: (reason) => (reason.trim() ? null : 'Say why.'),
    },
  });
  const adjust = useAction(ADJUST, {
    onError(error) {
      const { fields, rest } = formErrors(error, ['driverId', 'amount', 'reason']);
      form.setErrors(fields);
      if (error.code === 'CONFLICT') setKey(uuidv4());
      setRefusal(error.isPassing ? LOST : error.code === 'CONFLICT' ? ARRIVED : rest);
    },
  });

  async function book(): Promise<unknown> {
    setRefusal(undefined);
    if (form.validate().hasErrors) return undefined;
    const amount = form.values.amount.trim().replace('+', '').replace(',', '.');
    const booked = await adjust.run({ input: { ...form.values, amount, key } });
    if (booked) {
      form.reset();
      setKey(uuidv4());
    }
    return booked;
  }

  return (
    <FormButton
      label="Adjust pay"
      title={driver ? `Adjust the pay of ${driver.name}` : "Adjust a driver's pay"}
      consequence="This adds an entry to today's ledger. It cannot be edited, only corrected by another."
      submit="Book it"
      refusal={refusal}
      onSubmit={book}
    >
      {!driver && <DriverSelect {...form.getInputProps('driverId')} />}
      <TextInput
        label={`Amount in ${currency}`}
        description="A minus takes it off."
        {...form.getInputProps('amount')}
      />
      <TextInput label="Reason" description="The driver sees it." maxLength={200} {...form.getInputProps('reason')} />
    </FormButton>
  );
}
