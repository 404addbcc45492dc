import {
  Checkbox,
  Group,
  NumberInput,
  type NumberInputProps,
  SimpleGrid,
  Stack,
  TagsInput,
  Text,
  TextInput,
  type TextInputProps,
} from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useSession } from '../../../session/session.ts';
import { useDepots } from '../data/standing.ts';
import { type Bound, type RowColumn, RowsInput } from './rows-input.tsx';
import type { AmountRow } from './values.ts';

export function Row({ columns = 2, children }: { columns?: number; children: ReactNode }): ReactNode {
  return (
    <SimpleGrid cols={{ base: 1, xs: columns }} spacing="sm">
      {children}
    </SimpleGrid>
  );
}

export function AmountInput(props: NumberInputProps): ReactNode {
  return <NumberInput hideControls allowNegative={false} {...props} />;
}

export function MoneyInput(props: NumberInputProps): ReactNode {
  const { currency } = useSession().settings;
  return (
    <AmountInput
      decimalScale={2}
      rightSection={currency}
      rightSectionWidth={44}
      styles={{ section: { fontSize: 12 } }}
      {...props}
    />
  );
}

export function InstantInput(props: TextInputProps): ReactNode {
  const { timeZone } = useSession().settings;
  return <TextInput type="datetime-local" description={`${timeZone} time`} {...props} />;
}

type Described<Value> = Bound<Value> & { label: string; description: string };

const AMOUNT_COLUMNS: RowColumn<AmountRow>[] = [
  { key: 'name', label: 'Unit', placeholder: 'litres' },
  { key: 'value', label: 'Amount', type: 'number' },
];

export function AmountsInput(props: Described<AmountRow[]>): ReactNode {
  return <RowsInput noun="measure" columns={AMOUNT_COLUMNS} {...props} />;
}

export function SkillsInput(props: Described<string[]>): ReactNode {
  return <TagsInput placeholder="Type one, then Enter" {...props} />;
}

/** Nothing where there is only one depot to choose. */
export function DepotsInput(props: Described<string[]>): ReactNode {
  const depots = useDepots().data ?? [];
  if (depots.length < 2) return null;
  return (
    <Checkbox.Group {...props}>
      <Group mt={6}>
        {depots.map(({ id, name }) => (
          <Checkbox key={id} value={id} label={name} />
        ))}
      </Group>
    </Checkbox.Group>
  );
}

interface MoreProps {
  title: string;
  /** Whether one of its fields is set. It then opens, so that nothing in force is hidden. */
  isInUse: boolean;
  children: ReactNode;
}

/** Fields that most records do without. */
export function More({ title, isInUse, children }: MoreProps): ReactNode {
  const [wasInUse, setWasInUse] = useState(isInUse);
  if (isInUse && !wasInUse) setWasInUse(true);
  return (
    <details open={wasInUse}>
      <Text component="summary" size="sm" fw={600} c="brand" style={{ cursor: 'pointer' }}>
        {title}
      </Text>
      <Stack gap="sm" mt="sm">
        {children}
      </Stack>
    </details>
  );
}
