import { Button, Group, Stack, Text, ThemeIcon, VisuallyHidden } from '@mantine/core';
import { FileSpreadsheet, FileUp } from 'lucide-react';
import type { ChangeEvent, ReactNode } from 'react';
import classes from './import.module.css';
import type { Kind } from './operations.ts';
import { LIMIT_MIB } from './upload.ts';

interface DropTargetProps {
  kind: Kind;
  /** With a file, the target shrinks to a row. */
  fileName: string | undefined;
  dragging: boolean;
  onFiles(files: File[]): void;
  onRemove(): void;
}

const NEEDS: Record<Kind, string> = {
  orders:
    'One order a row, with a reference, a latitude and a longitude. Time windows, loads, skills, costs, addresses and notes are read too.',
  drivers:
    'One trip a row, with the name of its driver. Where they are going, when, how much they can carry, their skills and their breaks are read too.',
};

export function DropTarget({ kind, fileName, dragging, onFiles, onRemove }: DropTargetProps): ReactNode {
  function take({ currentTarget: input }: ChangeEvent<HTMLInputElement>): void {
    const files = [...(input.files ?? [])];
    // Choosing the same file again would otherwise be no change.
    input.value = '';
    if (files.length > 0) onFiles(files);
  }

  // The chooser keeps its place in the tree, and so the focus, when the target shrinks.
  return (
    <Group className={classes.target} data-dragging={dragging} gap="sm" {...(fileName ? ROW : COLUMN)}>
      <ThemeIcon variant="light" size={fileName ? 34 : 56} radius="xl">
        {fileName ? <FileSpreadsheet size={18} /> : <FileUp size={26} />}
      </ThemeIcon>
      <Stack gap={fileName ? 0 : 6} miw={0} {...(fileName ? { flex: 1 } : { ta: 'center', maw: 480 })}>
        <Text fw={600} size={fileName ? 'sm' : 'lg'} truncate={fileName !== undefined}>
          {fileName ?? `Drop a spreadsheet of ${kind} here`}
        </Text>
        <Text size={fileName ? 'xs' : 'sm'} c="dimmed">
          {fileName ? 'Corrected it? Drop or choose it again.' : NEEDS[kind]}
        </Text>
      </Stack>
      <Button component="label" className={classes.chooser} {...(fileName && { variant: 'default', size: 'xs' })}>
        Choose a file
        <VisuallyHidden>
          <input type="file" accept=".csv,.tsv,.txt,.xlsx,.xlsm" onChange={take} />
        </VisuallyHidden>
      </Button>
      {fileName ? (
        <Button variant="default" size="xs" onClick={onRemove}>
          Start again
        </Button>
      ) : (
        <Text size="xs" c="dimmed">
          CSV or xlsx, up to {LIMIT_MIB} MiB. You see what was read before anything is stored.
        </Text>
      )}
    </Group>
  );
}

const ROW = { px: 'sm', py: 6 };
const COLUMN = {
  p: 'xl',
  flex: '0 1 420px',
  justify: 'center',
  wrap: 'nowrap',
  style: { flexDirection: 'column' },
} as const;
