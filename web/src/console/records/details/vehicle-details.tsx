import type { ReactNode } from 'react';
import { graphql } from '../../../api/graphql.ts';
import { useFormat } from '../../../ui/format.ts';
import type { VehicleType } from '../data/standing.ts';
import { DialogButton } from '../dialog-button.tsx';
import { VehicleForm } from '../forms/vehicle-form.tsx';
import { useOverview } from '../overview.ts';
import { NO_LIMIT, ruleFacts, writeHours, writePosition } from '../wording.ts';
import { Details, RecordLink } from './details.tsx';
import { EndButton } from './end-button.tsx';

const CANCEL = graphql('mutation OverviewCancelVehicleType($id: ID!) { cancelVehicleType(id: $id) { id } }');

export function VehicleDetails({ type }: { type: VehicleType }): ReactNode {
  const format = useFormat();
  const facts = {
    Depot: (
      <RecordLink tab="depots" id={type.depot.id}>
        {type.depot.name}
      </RecordLink>
    ),
    Vehicles: type.count ?? NO_LIMIT,
    Capacity: type.capacity ?? NO_LIMIT,
    'Most tasks': type.maxTasks ?? NO_LIMIT,
    'Longest route': type.maxMinutes === null ? NO_LIMIT : format.minutes(type.maxMinutes),
    'On the road': writeHours(type.hours),
    'Cost per route': format.money(type.fixedCost),
    'Cost per km': format.money(type.costPerKm),
    'Cost per hour': Number(type.costPerHour) > 0 && format.money(type.costPerHour),
    'Starts at': type.origin && writePosition(type.origin),
    'Ends at': type.returns ? type.destination && writePosition(type.destination) : 'Its last stop',
    ...ruleFacts(type, format, useOverview().records.depots.data),
  };
  const actions = (
    <>
      <DialogButton dialog={<VehicleForm type={type} />}>Edit</DialogButton>
      <EndButton
        mutation={CANCEL}
        id={type.id}
        label="Cancel vehicle type"
        question={`Cancel ${type.name}?`}
        consequence="No plan will use these vehicles again. This cannot be undone."
      />
    </>
  );
  return <Details tab="fleet" title={type.name} facts={facts} actions={actions} />;
}
