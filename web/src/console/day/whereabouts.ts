import type { DayTask } from './day-queries.ts';

type Placed = Pick<DayTask, 'whereabouts' | 'atDepot' | 'atFacility'>;

/** Whether it is at a depot or its sender, where a plan can fetch it. */
export function isBack({ whereabouts }: Pick<DayTask, 'whereabouts'>): boolean {
  return whereabouts === 'DEPOT' || whereabouts === 'SENDER';
}

/** Whether it has failed or was cancelled on its way, and has yet to be brought back. */
export function isDueBack(task: DayTask): boolean {
  return (task.status === 'OPEN' || task.status === 'CANCELLED') && !isBack(task);
}

/** Whether it is back and open again, after an offer came back or a delivery failed. */
export function isReturned(task: DayTask): boolean {
  return task.status === 'OPEN' && isBack(task) && (task.returnedAt !== null || task.failures > 0);
}

export function whereaboutsOf({
  whereabouts,
  atDepot,
  atFacility,
  aboard,
}: Placed & { aboard: { name: string } | undefined }): string {
  const places = {
    DEPOT: `At ${atDepot?.name ?? 'the depot'}`,
    SENDER: 'At its sender',
    ABOARD: `With ${aboard?.name ?? 'a driver'}`,
    FACILITY: `At ${atFacility?.name}`,
    OUTSIDE_CARRIER: 'With the outside carrier',
    DELIVERED: 'With its recipient',
  };
  return places[whereabouts];
}
