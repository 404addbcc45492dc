import { Alert, Button, Group, Modal, Stack } from '@mantine/core';
import { CircleAlert } from 'lucide-react';
import { type ReactNode, type SyntheticEvent, useEffect, useRef, useState } from 'react';
import { focusRefusedField } from '../../../ui/form-errors.ts';
import type { Tab } from '../data/records.ts';
import { useOverview } from '../overview.ts';
import type { RecordForm } from './use-record-form.ts';

/** The record to select, and a dialog to follow this one. */
export interface Saved {
  tab: Tab;
  id: string;
  next?: ReactNode;
}

interface FormDialogProps<Values> {
  title: string;
  submit: string;
  size?: string | number;
  of: RecordForm<Values>;
  /** Resolves to nothing if the API refused. */
  save(values: Values): Promise<Saved | undefined>;
  children: ReactNode;
}

export function FormDialog<Values>({ title, submit, size, of, save, children }: FormDialogProps<Values>): ReactNode {
  const { select, openDialog, closeDialog } = useOverview();
  const element = useRef<HTMLFormElement>(null);
  const [busy, setBusy] = useState(false);
  const [refusals, setRefusals] = useState(0);

  useEffect(() => {
    if (refusals > 0) focusRefusedField(element.current);
  }, [refusals]);

  async function onSubmit(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    if (busy) return;
    of.clearProblem();
    setBusy(true);
    const { hasErrors } = await of.form.validate();
    const saved = hasErrors ? undefined : await save(of.form.getValues());
    setBusy(false);
    if (!saved) return setRefusals(refusals + 1);
    select(saved.tab, saved.id);
    if (saved.next) openDialog(saved.next);
    else closeDialog();
  }

  return (
    <Modal opened onClose={closeDialog} closeOnClickOutside={false} title={title} size={size}>
      <form ref={element} onSubmit={onSubmit}>
        <Stack gap="sm">
          {children}
          {of.problem && (
            <Alert color="red" p="sm" icon={<CircleAlert size={18} />}>
              {of.problem}
            </Alert>
          )}
          <Group justify="flex-end" gap="xs" mt="xs">
            <Button variant="default" onClick={closeDialog}>
              Discard
            </Button>
            <Button type="submit" loading={busy}>
              {submit}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
