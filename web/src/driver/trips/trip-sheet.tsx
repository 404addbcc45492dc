import { Checkbox, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import type { ApiError } from '../../api/api-error.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { useFormat } from '../../ui/format.ts';
import { PlaceField } from '../place-field.tsx';
import { fieldErrors, REST } from '../refusals.ts';
import { Sheet } from '../sheet.tsx';
import { TapButton } from '../tap-guard.tsx';
import { placeError, readPlace, writePlace } from '../typed-place.ts';

export const TRIP = graphql(`
  fragment DriverTrip on Trip { id origin { lat lng } destination { lat lng } window { from until } }
`);
const REFUSALS = {
  destination: 'This place cannot be used. Pick it on the map.',
  origin: 'This place cannot be used. Pick it on the map.',
  'window.from': 'Choose a start before the end.',
  'window.until': 'Choose an end that is still to come, and after the start.',
  rest: 'That did not work. A trip cannot be changed once it has an offer, and you can have only so many.',
};

const ANNOUNCE = graphql('mutation DriverAnnounceTrip($input: TripInput!) { announceTrip(input: $input) { id } }');
const UPDATE = graphql(
  'mutation DriverUpdateTrip($id: ID!, $input: TripInput!) { updateTrip(id: $id, input: $input) { id } }',
);
const CANCEL = graphql('mutation DriverCancelTrip($id: ID!) { cancelTrip(id: $id) { id } }');

export type Trip = ResultOf<typeof TRIP>;

interface TripSheetProps {
  /** Undefined for a new one. */
  trip: Trip | undefined;
  last: Trip | undefined;
  onClose(): void;
}

export function TripSheet({ trip, last, onClose }: TripSheetProps): ReactNode {
  const format = useFormat();
  const form = useForm({
    initialValues: {
      destination: writePlace(trip?.destination),
      hasOrigin: Boolean(trip?.origin),
      origin: writePlace(trip?.origin),
      window: { from: format.toInput(trip?.window?.from), until: format.toInput(trip?.window?.until) },
    },
    validate: { destination: placeError, origin: (text, { hasOrigin }) => (hasOrigin ? placeError(text) : null) },
  });
  const onError = (error: ApiError): void => form.setErrors(fieldErrors(error, REFUSALS));
  const announce = useAction(ANNOUNCE, { onError });
  const update = useAction(UPDATE, { onError });
  const cancel = useAction(CANCEL, { onError });

  async function save(): Promise<void> {
    if (form.validate().hasErrors) return;
    const { destination, hasOrigin, origin, window } = form.values;
    const input = {
      destination: readPlace(destination),
      origin: hasOrigin ? readPlace(origin) : null,
      window: { from: format.fromInput(window.from), until: format.fromInput(window.until) },
    };
    if (await (trip ? update.run({ id: trip.id, input }) : announce.run({ input }))) onClose();
  }

  const buttons = (
    <>
      <TapButton loading={announce.busy || update.busy}>{trip ? 'Save trip' : 'Announce trip'}</TapButton>
      {trip && (
        <TapButton
          variant="subtle"
          color="red"
          loading={cancel.busy}
          onTap={async () => (await cancel.run({ id: trip.id })) && onClose()}
        >
          Cancel this trip
        </TapButton>
      )}
    </>
  );

  return (
    <Sheet
      title={trip ? 'Change your trip' : 'Announce a trip'}
      refusal={form.errors[REST] as string}
      onSubmit={save}
      onClose={onClose}
      buttons={buttons}
    >
      <PlaceField
        label="Destination"
        description="Tap the map or type it. Without one, you end at the last stop."
        last={trip ? null : last?.destination}
        {...form.getInputProps('destination')}
      />
      <TextInput
        size="md"
        type="datetime-local"
        label="Leave from"
        description="Empty is at any time."
        {...form.getInputProps('window.from')}
      />
      <TextInput size="md" type="datetime-local" label="Arrive by" {...form.getInputProps('window.until')} />
      <Checkbox
        size="md"
        py="xs"
        label="I set out from somewhere other than the depot"
        {...form.getInputProps('hasOrigin', { type: 'checkbox' })}
      />
      {form.values.hasOrigin && (
        <PlaceField
          label="Start"
          description="Tap the map or type it."
          last={trip ? null : last?.origin}
          {...form.getInputProps('origin')}
        />
      )}
    </Sheet>
  );
}
