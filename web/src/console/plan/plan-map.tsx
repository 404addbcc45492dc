import { Center } from '@mantine/core';
import { MapPinOff } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { Legend, type LegendEntry } from '../../map/legend.tsx';
import { MapView } from '../../map/map-view.tsx';
import { routeColour } from '../../map/shapes.ts';
import { Empty } from '../../ui/states.tsx';
import { BID_COLOUR, numberedStops, planShapes, UNSERVED_COLOUR } from './plan-shapes.ts';
import { type Plan, taskKey } from './use-plan.ts';
import type { WinningBid } from './use-winning-bids.ts';

export interface PlanViewProps {
  plan: Plan;
  bids: WinningBid[];
  /** Of a route, a task or a winning bid. */
  selectedId: string | undefined;
  onSelect(id: string | undefined): void;
}

function legendOf({ routes, unserved, bidIds }: Plan): LegendEntry[] {
  const colour = routeColour(0);
  return [
    routes.length > 0 && { label: 'Stop', colour },
    routes.some(({ driverId }) => driverId !== null) && { label: 'End of a trip', colour, ring: true },
    bidIds.length > 0 && { label: 'Winning bid', colour: BID_COLOUR },
    unserved.length > 0 && { label: 'Unserved', colour: UNSERVED_COLOUR },
  ].filter((entry) => entry !== false);
}

export function PlanMap({ plan, bids, selectedId, onSelect }: PlanViewProps): ReactNode {
  const drawn = useMemo(() => planShapes(plan, bids), [plan, bids]);
  // A planned task is shown by its route.
  const route = plan.routes.find(
    ({ id, stops }) =>
      id === selectedId || stops.some(({ taskId }) => taskId !== null && taskKey(taskId) === selectedId),
  );
  const shapes = useMemo(() => (route ? [...drawn, ...numberedStops(route)] : drawn), [drawn, route]);

  if (shapes.length === 0) {
    const hasWork = plan.routes.length + plan.unserved.length > 0;
    const hint = hasWork ? "This problem's places have no latitude and longitude." : 'This plan has no routes.';
    return (
      <Center h="100%">
        <Empty icon={MapPinOff} title="Nothing to draw" hint={hint} />
      </Center>
    );
  }
  return (
    <MapView
      label="Map of the plan"
      shapes={shapes}
      selectedId={route?.id ?? selectedId}
      onSelect={onSelect}
      onPick={() => onSelect(undefined)}
      fitKey={`${plan.routes.length > 0} ${bids.some(({ bid }) => bid)}`}
    >
      <Legend entries={legendOf(plan)} />
    </MapView>
  );
}
