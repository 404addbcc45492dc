import { Alert, Anchor, Group, Loader, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { counted, useFormat } from '../../ui/format.ts';
import { references } from '../../ui/job-stops.ts';
import { Loaded } from '../../ui/states.tsx';

const REPAIR = graphql(`
  query DayRepair($id: ID!) {
    bid(id: $id) {
      noShow {
        repairedAt extraCost backupCost outsideCost routeSaving
        bid { price }
        solve { error }
        routes { id vehicleName tasks { reference } }
        strandedTasks { reference }
        outsourcedTasks { reference }
        reopenedTasks { reference }
      }
    }
  }
`);

type NoShow = NonNullable<NonNullable<ResultOf<typeof REPAIR>['bid']>['noShow']>;

interface RepairProps {
  onSelect(id: string): void;
}

function Outcome({ noShow, onSelect }: RepairProps & { noShow: NoShow }): ReactNode {
  const { money } = useFormat();
  const { repairedAt, extraCost, backupCost, outsideCost, routeSaving, bid, solve } = noShow;
  if (!repairedAt) {
    return (
      <Group role="status" gap="xs" p="sm">
        <Loader size="xs" />
        <Text size="sm">Finding another way for {counted(noShow.strandedTasks.length, 'stranded task')}…</Text>
      </Group>
    );
  }
  return (
    <Alert role="status" color="gray" m="xs" p="xs" title={`Repaired at an extra cost of ${money(extraCost)}`}>
      <Text size="xs" c="dimmed">
        Backup vehicles {money(backupCost)} + outside carrier {money(outsideCost)} − shorter route {money(routeSaving)}{' '}
        − unpaid bid {money(bid.price)}
      </Text>
      {noShow.routes.map(({ id, vehicleName, tasks }) => (
        <Text key={id} fz={13}>
          <Anchor component="button" inherit underline="always" onClick={() => onSelect(id)}>
            Backup route, {vehicleName}
          </Anchor>
          : {references(tasks)}
        </Text>
      ))}
      {noShow.outsourcedTasks.length > 0 && <Text fz={13}>Outside carrier: {references(noShow.outsourcedTasks)}</Text>}
      {noShow.reopenedTasks.length > 0 && (
        <Text fz={13}>Open again, and not in this cost: {references(noShow.reopenedTasks)}</Text>
      )}
      {solve.error && <Text fz={13}>The search for a backup failed: {solve.error}</Text>}
    </Alert>
  );
}

/** What became of the tasks of a bidder who did not turn up. */
export function Repair({ bidId, onSelect }: RepairProps & { bidId: string }): ReactNode {
  return (
    <Loaded read={useData(REPAIR, { id: bidId })} what="the repair">
      {({ bid }) => bid?.noShow && <Outcome noShow={bid.noShow} onSelect={onSelect} />}
    </Loaded>
  );
}
