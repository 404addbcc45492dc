import { DateTime } from 'luxon';
import { graphql, type ResultOf, type SchemaType } from '../../../api/graphql.ts';
import { type Read, useList } from '../../../api/use-data.ts';
import { useSession } from '../../../session/session.ts';

/** Only what the table and the map need, since thousands are read again after each event. */
const TASKS = graphql(`
  query OverviewTasks($after: String, $status: TaskStatus, $activeSince: DateTime) {
    list: tasks(first: 1000, after: $after, status: $status, activeSince: $activeSince) {
      edges { node { id reference status address recipient load location { lat lng } windows { from until } } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export type TaskRow = ResultOf<typeof TASKS>['list']['edges'][number]['node'];

/** CURRENT is the unfinished tasks and those that were finished today. */
export type TaskFilter = 'CURRENT' | SchemaType<'TaskStatus'>;

/** These lists grow without end, so an event does not have them read again. */
const HISTORY: TaskFilter[] = ['DELIVERED', 'OUTSOURCED', 'CANCELLED'];

function useStartOfToday(): string {
  const { timeZone } = useSession().settings;
  return DateTime.now().setZone(timeZone).startOf('day').toJSDate().toISOString();
}

export function useTasks(filter: TaskFilter): Read<TaskRow[]> {
  const today = useStartOfToday();
  const variables = filter === 'CURRENT' ? { activeSince: today } : { status: filter };
  return useList(TASKS, variables, { keepShowing: true, steady: HISTORY.includes(filter) });
}
