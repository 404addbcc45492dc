import { Alert, Button, Checkbox, Group, Modal, NativeSelect, NumberInput, Stack } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import { graphql, type SchemaType } from '../../../api/graphql.ts';
import { useAction } from '../../../api/use-action.ts';
import { useData } from '../../../api/use-data.ts';
import { stopNumber } from '../../../map/shapes.ts';
import { useFormat } from '../../../ui/format.ts';
import { stopTitle } from '../../../ui/job-stops.ts';
import { Loaded } from '../../../ui/states.tsx';
import { ChangePreview, PREVIEW } from './change-preview.tsx';
import { changeOf, type Move } from './moves.ts';

const SAVE = graphql(`
  mutation ChangeStops($input: StopChangesInput!, $revisions: [JobRevisionInput!]!) {
    changeStops(input: $input, revisions: $revisions) { id }
  }
`);

type Stop = Parameters<typeof stopTitle>[0] & { id: string; pinned: boolean; tasks: { id: string }[] };

interface ChangeDialogProps {
  /** What the fields start with. */
  move: Move;
  /** Those whose stops can be changed. */
  jobs: { id: string; name: string; stops: Stop[] }[];
  onClose(): void;
}

const NOBODY = 'nobody';

function placesAmong(stops: Stop[], own: Stop | undefined): { value: string; label: string }[] {
  const before = stops.flatMap((stop, index) => {
    const number = stopNumber(stops, index);
    const label = `Before ${number ? `${number}. ` : ''}${stopTitle(stop, stops)}`;
    return stop.status === 'PLANNED' && stop.kind !== 'VIA' && stop !== own ? { value: stop.id, label } : [];
  });
  return [
    ...(own && stops.includes(own) ? [{ value: '', label: 'Where it is now' }] : []),
    { value: 'CHEAPEST', label: 'The cheapest place' },
    ...before,
    { value: 'END', label: 'Last' },
  ];
}

/** Moves, removes or pins one task. It saves only what its preview shows, and the preview follows the day. */
export function ChangeDialog({ move, jobs, onClose }: ChangeDialogProps): ReactNode {
  const { task } = move;
  const { money } = useFormat();
  const isOwn = ({ id, kind, status, tasks }: Stop): boolean =>
    task.pickupId ? id === task.pickupId : kind === 'DELIVERY' && status === 'PLANNED' && tasks[0]?.id === task.id;
  const holder = jobs.find(({ stops }) => stops.some(isOwn));
  const own = holder?.stops.find(isOwn);
  const [firstHolderId] = useState(holder?.id);
  const [wanted, setWanted] = useState({
    to: move.to === undefined ? (holder?.id ?? null) : move.to,
    before: move.before,
  });
  const [pinned, setPinned] = useState<boolean>();
  const [extraPay, setExtraPay] = useState<string | number>('');

  const { to } = wanted;
  const target = jobs.find(({ id }) => id === to);
  const places = target ? placesAmong(target.stops, own) : [];
  const before =
    (places.find(({ value }) => value === (wanted.before === own?.id ? '' : wanted.before)) ?? places.at(0))?.value ||
    undefined;
  const wasPinned = own?.pinned ?? false;
  const isPinned = pinned ?? wasPinned;
  const changes: SchemaType<'StopChangeInput'>[] = [
    ...(target || (to === null && holder) ? [changeOf({ task, to, before })] : []).filter(
      (change) => change !== undefined,
    ),
    ...(target && isPinned !== wasPinned ? [{ action: isPinned ? 'PIN' : 'UNPIN', taskId: task.id } as const] : []),
  ];
  const input = { changes, extraPays: to && extraPay !== '' ? [{ jobId: to, amount: String(extraPay) }] : [] };

  const save = useAction(SAVE, { onError() {} });
  const read = useData(PREVIEW, { input }, { enabled: changes.length > 0 && !save.busy, keepShowing: true });
  const preview = changes.length > 0 ? read.data?.preview : undefined;
  const leastPay = Number(preview?.jobs.find(({ jobId }) => jobId === to)?.leastExtraPay ?? 0);
  const canSave = preview?.canSave && !read.isPlaceholderData;
  const hasChanged =
    save.error?.code === 'CONFLICT' || (!save.busy && (holder?.id !== firstHolderId || (to !== null && !target)));

  async function submit(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    if (!canSave) return;
    const revisions = preview.jobs.map(({ jobId, revision }) => ({ jobId, revision }));
    if (await save.run({ input, revisions })) onClose();
  }

  return (
    <Modal opened onClose={onClose} title={`${task.pickupId ? 'Pickup' : 'Delivery'} of ${task.reference}`} size={540}>
      <Stack component="form" gap="sm" onSubmit={submit}>
        {hasChanged && (
          <Alert color="yellow" title="This work has changed meanwhile" p="xs">
            Another dispatcher, a driver or a plan got there first, and nothing of yours is saved yet. Below is the work
            as it is now.
          </Alert>
        )}
        <NativeSelect
          label="Carried by"
          data-autofocus
          data={[
            { value: NOBODY, label: holder ? 'Nobody: take it off its job' : 'Nobody yet' },
            ...jobs.map(({ id, name }) => ({ value: id, label: id === holder?.id ? `${name} (has it now)` : name })),
          ]}
          value={target?.id ?? NOBODY}
          onChange={({ currentTarget: { value } }) => {
            setWanted({ to: value === NOBODY ? null : value, before: undefined });
            setExtraPay('');
          }}
        />
        {target && (
          <>
            <NativeSelect
              label="Place"
              data={places}
              value={before ?? ''}
              onChange={({ currentTarget }) => setWanted({ to, before: currentTarget.value })}
            />
            <Checkbox
              label="Pin it, so that planning again leaves it on this job"
              checked={isPinned}
              onChange={({ currentTarget }) => setPinned(currentTarget.checked)}
            />
          </>
        )}
        {(leastPay > 0 || extraPay !== '') && (
          <NumberInput
            label="Extra pay for the driver"
            description="They are not asked, so agree it with them first."
            placeholder={`At least ${money(leastPay)}`}
            hideControls
            allowNegative={false}
            decimalScale={2}
            value={extraPay}
            onChange={setExtraPay}
          />
        )}
        {changes.length > 0 && (
          <Loaded read={read} what="the preview">
            {(data) => (
              <ChangePreview {...data} taskId={task.id} nameOf={(jobId) => jobs.find(({ id }) => id === jobId)?.name} />
            )}
          </Loaded>
        )}
        {save.error && save.error.code !== 'CONFLICT' && <Alert color="red">{save.error.message}</Alert>}
        <Group justify="flex-end">
          <Button variant="default" onClick={onClose}>
            Go back
          </Button>
          <Button type="submit" disabled={!canSave} loading={save.busy}>
            Save the change
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
