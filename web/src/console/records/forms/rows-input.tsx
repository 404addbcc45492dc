import { Button, CloseButton, Group, Input, Stack, TextInput } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';

/** A field of a form, whichever kind of form holds it. */
export interface Bound<Value> {
  value?: Value;
  error?: ReactNode;
  onChange(value: Value): void;
}

export interface RowColumn<Row> {
  key: keyof Row & string;
  label: string;
  type?: 'number' | 'time' | 'datetime-local';
  placeholder?: string;
}

interface RowsInputProps<Row> extends Bound<Row[]> {
  label: string;
  description: string;
  /** What one row is, as in "Add a break". */
  noun: string;
  columns: RowColumn<Row>[];
}

/** A cell moves to the next line before it gets narrower than this. */
const LEAST_PX = { number: 80, time: 110, 'datetime-local': 170 };

export function isFilled(row: object): boolean {
  return Object.values(row).some((text) => text.trim());
}

/** A short list of rows with the same few cells, each held as it is typed. */
export function RowsInput<Row extends Record<keyof Row, string>>(props: RowsInputProps<Row>): ReactNode {
  const { label, description, noun, columns, value: rows = [], error, onChange } = props;
  const blank = Object.fromEntries(columns.map(({ key }) => [key, ''])) as Row;
  return (
    <Input.Wrapper role="group" aria-label={label} labelElement="div" {...{ label, description, error }}>
      <Stack gap={6} my={4}>
        {rows.map((row, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a row is known by its place in the list.
          <Group key={index} gap={6} wrap="nowrap" align="flex-end">
            <Group gap={6} flex={1} align="flex-end">
              {columns.map(({ key, label: heading, type, placeholder }) => (
                <TextInput
                  key={key}
                  size="xs"
                  flex={`1 1 ${LEAST_PX[type ?? 'number']}px`}
                  miw={0}
                  step={type === 'number' ? 'any' : undefined}
                  label={heading}
                  aria-label={`${heading} of ${noun} ${index + 1}`}
                  error={Boolean(error)}
                  value={row[key]}
                  onChange={({ target }) => onChange(rows.with(index, { ...row, [key]: target.value }))}
                  {...{ type, placeholder }}
                />
              ))}
            </Group>
            <CloseButton
              aria-label={`Remove ${noun} ${index + 1}`}
              onClick={() => onChange(rows.toSpliced(index, 1))}
            />
          </Group>
        ))}
        <AddButton onClick={() => onChange([...rows, blank])}>Add a {noun}</AddButton>
      </Stack>
    </Input.Wrapper>
  );
}

export function AddButton(props: { onClick(): void; children: ReactNode }): ReactNode {
  return <Button size="compact-xs" variant="subtle" mr="auto" leftSection={<Plus size={13} />} {...props} />;
}
