import type { ReactNode } from 'react';
import { graphql } from '../../../api/graphql.ts';
import { useFormat } from '../../../ui/format.ts';
import type { Depot, Facility } from '../data/standing.ts';
import { DialogButton } from '../dialog-button.tsx';
import { DepotForm } from '../forms/depot-form.tsx';
import { FacilityForm } from '../forms/facility-form.tsx';
import { useOverview } from '../overview.ts';
import { writeHours, writePosition } from '../wording.ts';
import { Details } from './details.tsx';
import { EndButton } from './end-button.tsx';

const CANCEL_DEPOT = graphql('mutation OverviewCancelDepot($id: ID!) { cancelDepot(id: $id) { id } }');
const CANCEL_FACILITY = graphql('mutation OverviewCancelFacility($id: ID!) { cancelFacility(id: $id) { id } }');

export function DepotDetails({ depot }: { depot: Depot }): ReactNode {
  const based = useOverview().records.fleet.data?.filter((type) => type.depot.id === depot.id);
  const format = useFormat();
  const facts = {
    Position: writePosition(depot.location),
    Open: writeHours(depot.hours),
    'Each load takes': depot.serviceMinutes > 0 && format.minutes(depot.serviceMinutes),
    'Based here': based?.map(({ name }) => name).join(', '),
  };
  const actions = (
    <>
      <DialogButton dialog={<DepotForm depot={depot} />}>Edit</DialogButton>
      <EndButton
        mutation={CANCEL_DEPOT}
        id={depot.id}
        label="Cancel depot"
        question={`Cancel ${depot.name}?`}
        consequence="No plan will use it again. This cannot be undone."
      />
    </>
  );
  return <Details tab="depots" title={depot.name} facts={facts} actions={actions} />;
}

export function FacilityDetails({ facility }: { facility: Facility }): ReactNode {
  const { id, name, location } = facility;
  const actions = (
    <>
      <DialogButton dialog={<FacilityForm facility={facility} />}>Edit</DialogButton>
      <EndButton
        mutation={CANCEL_FACILITY}
        id={id}
        label="Cancel facility"
        question={`Cancel ${name}?`}
        consequence="The open bids there are withdrawn. This cannot be undone."
      />
    </>
  );
  return <Details tab="facilities" title={name} facts={{ Position: writePosition(location) }} actions={actions} />;
}
