// The ways in which a driver and a job part before its end.
import { NativeSelect } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { graphql } from '../../api/graphql.ts';
import { useAction } from '../../api/use-action.ts';
import { useList } from '../../api/use-data.ts';
import { ConfirmButton } from '../../ui/confirm-button.tsx';
import { canBackOut, canBeNoShow } from './allowed.ts';
import { FormButton } from './form-button.tsx';
import { useFormAction } from './use-form-action.ts';
import type { BidWork, Work } from './work.ts';

const VEHICLE_TYPES = graphql(`
  query DayVehicleTypes($after: String) {
    list: vehicleTypes(cancelled: false, first: 1000, after: $after) {
      edges { node { value: id label: name } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);
const REPORT_NO_SHOW = graphql(`
  mutation DayReportNoShow($bidId: ID!, $typeId: ID) {
    reportNoShow(bidId: $bidId, backupVehicleTypeId: $typeId) { repairedAt }
  }
`);
const RECORD_NO_SHOW = graphql('mutation DayRecordNoShow($id: ID!) { recordNoShow(jobId: $id) { id } }');
const GIVE_UP = graphql('mutation DayGiveUp($id: ID!) { giveUpJob(id: $id) { id } }');

function BidNoShowButton({ bid }: { bid: BidWork }): ReactNode {
  const types = useList(VEHICLE_TYPES, {}, { steady: true }).data ?? [];
  const report = useFormAction(REPORT_NO_SHOW, 'backupVehicleTypeId');
  const [typeId, setTypeId] = useState('');
  return (
    <FormButton
      label="Report no-show"
      title={`Did ${bid.name} not turn up?`}
      consequence="The bid is not paid. Its waiting tasks go to a backup vehicle, or to the outside carrier where that is cheaper. This cannot be undone."
      submit="Report and repair"
      refusal={report.refusal}
      onSubmit={() => report.run({ bidId: bid.id, typeId: typeId || null })}
    >
      <NativeSelect
        label="Backup vehicle"
        data={[{ value: '', label: "The plan's oldest type" }, ...types]}
        value={typeId}
        error={report.fieldError}
        onChange={(event) => setTypeId(event.currentTarget.value)}
      />
    </FormButton>
  );
}

export function LeaveButtons({ work }: { work: Work }): ReactNode {
  const noShow = useAction(RECORD_NO_SHOW);
  const giveUp = useAction(GIVE_UP);
  const { id, name } = work;
  return (
    <>
      {canBeNoShow(work) && work.type === 'bid' && <BidNoShowButton bid={work} />}
      {canBeNoShow(work) && work.type !== 'bid' && (
        <ConfirmButton
          size="xs"
          question={`Did ${name} not turn up?`}
          consequence="What is left of the job is not paid, and its tasks are open for the next plan. This cannot be undone."
          yes="Record the no-show"
          onConfirm={() => noShow.run({ id })}
        >
          Report no-show
        </ConfirmButton>
      )}
      {canBackOut(work) && (
        <ConfirmButton
          size="xs"
          question={`Has ${name} backed out?`}
          consequence="Work that is done stays paid. The other tasks are open again, and parcels aboard must first be brought back."
          yes="End the job"
          onConfirm={() => giveUp.run({ id })}
        >
          Backed out
        </ConfirmButton>
      )}
    </>
  );
}
