import { Alert, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql.ts';
import { counted, useFormat } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import { useAnswer } from '../refusals.ts';
import { useOutbox } from '../reports/outbox.ts';
import { isUnsent } from '../reports/report.ts';
import { Sheet } from '../sheet.tsx';
import { TapButton } from '../tap-guard.tsx';
import type { JobPay } from './use-job-pay.ts';
import type { Work } from './work.ts';

const GIVE_UP = graphql('mutation DriverGiveUp($id: ID!) { giveUpJob(id: $id) { id } }');

interface GiveUpProps {
  job: Work;
  pay: JobPay | undefined;
  /** Called before the request, and with `false` if that fails, so that the end is not put down to the dispatcher. */
  onLeave(isLeaving: boolean): void;
  onClose(): void;
}

/** Says what backing out means, before it is done. */
export function GiveUpSheet({ job, pay, onLeave, onClose }: GiveUpProps): ReactNode {
  const { money } = useFormat();
  const giveUp = useAnswer(GIVE_UP, 'This job has already ended.');
  const isBehind = useOutbox().reports.some((report) => report.jobId === job.id && isUnsent(report));

  async function leave(): Promise<void> {
    if (isBehind) return;
    onLeave(true);
    if (await giveUp.run({ id: job.id })) onClose();
    else onLeave(false);
  }

  return (
    <Sheet
      title="Give up this job?"
      refusal={isBehind ? 'Your last reports have to reach the server first.' : undefined}
      onSubmit={leave}
      onClose={onClose}
      buttons={
        <>
          <TapButton color="red" disabled={isBehind} loading={giveUp.busy}>
            Yes, give it up
          </TapButton>
          <TapButton variant="default" onTap={onClose}>
            Keep the job
          </TapButton>
        </>
      }
    >
      {job.aboard.length > 0 ? (
        <Alert color="yellow" title={`You must bring back ${counted(job.aboard.length, 'parcel')}`}>
          {references(job.aboard)}. This page then shows you where to.
        </Alert>
      ) : (
        <Text>You have picked up nothing that must be brought back.</Text>
      )}
      {job.pay && pay && (
        <Text>
          {pay.earned > 0 ? `You keep the ${money(pay.earned)} that you have earned.` : 'You are paid nothing.'} You
          give up {money(pay.pending)}.
        </Text>
      )}
      <Text size="sm" c="dimmed">
        The rest goes to someone else. You cannot undo this.
      </Text>
    </Sheet>
  );
}
