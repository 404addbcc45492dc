import { NativeSelect, Paper, Radio, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type ReactNode, useMemo } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { useList } from '../../api/use-data.ts';
import { MapView } from '../../map/map-view.tsx';
import type { Shape } from '../../map/shapes.ts';
import { useSession } from '../../session/session.ts';
import { counted, useFormat } from '../../ui/format.ts';
import type { Bid } from '../my-day.ts';
import { fieldErrors, REST } from '../refusals.ts';
import { Sheet } from '../sheet.tsx';
import { TapButton } from '../tap-guard.tsx';
import { type BidTask, taskDetail, wayOf } from './bid-task.ts';
import { KIND_WORDS } from './bid-words.ts';

const FACILITIES = graphql(`
  query DriverFacilities($after: String) {
    list: facilities(first: 1000, after: $after) { edges { node { id name location { lat lng } } } pageInfo { hasNextPage endCursor } }
  }
`);
const REFUSALS = {
  price: 'Name a price above zero, with at most two decimals.',
  facilityId: 'This facility cannot be used. Choose another.',
  time: 'Choose a time that is still to come, and that suits the parcels.',
  rest: 'This bid cannot be placed. A task may have gone or not suit this kind of bid, or you have too many open bids.',
};

const PLACE_BID = graphql('mutation DriverPlaceBid($input: BidInput!) { placeBid(input: $input) { id } }');

/** The tasks, and whatever a suggestion fills in. */
export interface BidDraft {
  tasks: BidTask[];
  kind?: Bid['kind'];
  price?: string;
  facilityId?: string | null;
  time?: string | null;
}

const AMOUNT = /^\d+([.,]\d{1,2})?$/;

export function BidSheet({
  draft,
  onPlaced,
  onClose,
}: {
  draft: BidDraft;
  onPlaced(): void;
  onClose(): void;
}): ReactNode {
  const { tasks } = draft;
  const format = useFormat();
  const { currency } = useSession().settings;
  const facilities = useList(FACILITIES, {}, { steady: true }).data ?? [];
  const form = useForm({
    initialValues: {
      kind: draft.kind ?? 'REQUEST',
      price: draft.price ?? '',
      facilityId: draft.facilityId ?? '',
      time: format.toInput(draft.time),
    },
    validate: {
      price: (price) => (AMOUNT.test(price.trim()) ? null : 'Write an amount, such as 7.50.'),
      facilityId: (id, { kind }) => (id || kind === 'REQUEST' ? null : 'Choose a facility.'),
      time: (time, { kind }) => (time || kind === 'REQUEST' ? null : 'Choose a time.'),
    },
  });
  const place = useAction(PLACE_BID, {
    onError: (error) => form.setErrors(fieldErrors(error, REFUSALS)),
  });
  const { kind, price, facilityId, time } = form.values;
  const facility = facilities.find(({ id }) => kind !== 'REQUEST' && id === facilityId);

  const shapes = useMemo(
    () =>
      tasks.flatMap((task, index): Shape[] => {
        const [source, receiver] = wayOf(task);
        const positions = [
          kind === 'DELIVERY' && facility ? facility.location : source,
          kind === 'PICKUP' && facility ? facility.location : receiver,
        ];
        const drawn = { id: task.id, label: task.reference, colour: '#0b7568' };
        const way: Shape[] = [
          { kind: 'line', ...drawn, positions },
          { kind: 'stop', ...drawn, position: positions[kind === 'PICKUP' ? 0 : 1], text: String(index + 1) },
        ];
        return facility
          ? [...way, { kind: 'facility', id: facility.id, label: facility.name, position: facility.location }]
          : way;
      }),
    [tasks, kind, facility],
  );

  async function submit(): Promise<void> {
    if (form.validate().hasErrors) return;
    // The field drops the seconds of a suggested time, which a tight tour may need.
    const exactTime = time === format.toInput(draft.time) ? draft.time : format.fromInput(time);
    const handover = kind === 'REQUEST' ? {} : { facilityId, time: exactTime };
    const input = { kind, taskIds: tasks.map(({ id }) => id), price: price.trim().replace(',', '.'), ...handover };
    if (await place.run({ input })) onPlaced();
  }

  return (
    <Sheet
      title={`Bid on ${counted(tasks.length, 'task')}`}
      refusal={form.errors[REST] as string}
      onSubmit={submit}
      onClose={onClose}
      buttons={<TapButton loading={place.busy}>Place bid</TapButton>}
    >
      <Paper>
        <MapView label="Map of the bid" shapes={shapes} fitKey={`${kind} ${facility?.id}`} height={140} inline />
      </Paper>
      <div>
        {tasks.map((task, index) => (
          <Text key={task.id} size="sm">
            <b>
              {index + 1}. {task.reference}
            </b>{' '}
            {taskDetail(task, format)}
          </Text>
        ))}
      </div>
      <TextInput
        size="md"
        inputMode="decimal"
        autoComplete="off"
        label={`Your price (${currency})`}
        description="For all of it. A bid wins whole or not at all."
        {...form.getInputProps('price')}
      />
      {facilities.length > 0 && (
        <Radio.Group size="md" label="What you do" {...form.getInputProps('kind')}>
          {Object.entries(KIND_WORDS).map(([value, label]) => (
            <Radio key={value} size="md" py={10} value={value} label={label} />
          ))}
        </Radio.Group>
      )}
      {kind !== 'REQUEST' && (
        <>
          <NativeSelect
            size="md"
            label="Facility"
            data={[
              { value: '', label: 'Choose one' },
              ...facilities.map(({ id, name }) => ({ value: id, label: name })),
            ]}
            {...form.getInputProps('facilityId')}
          />
          <TextInput
            size="md"
            type="datetime-local"
            label={kind === 'PICKUP' ? 'You bring them by' : 'They must be there by'}
            {...form.getInputProps('time')}
          />
        </>
      )}
    </Sheet>
  );
}
