import { notifications } from '@mantine/notifications';
import { useConnection } from '../../api/connection.ts';
import { graphql } from '../../api/graphql.ts';
import { useData } from '../../api/use-data.ts';
import { counted, useFormat } from '../../ui/format.ts';
import { isBack } from '../day/whereabouts.ts';
import { sumOf } from './use-plan.ts';
import { hasEnded, type Solve } from './use-solve.ts';

const UNSERVED = graphql(`
  query PlanLeftovers($id: ID!) { solve(id: $id) { unserved { task { id status whereabouts fallbackCost } } } }
`);
const OUTSOURCE = graphql('mutation OutsourceLeftover($id: ID!) { outsourceTask(id: $id) { id } }');

interface Leftovers {
  /** As in "3 tasks for €15.00". Undefined if there are none. */
  summary: string | undefined;
  send(): Promise<void>;
}

/** The open tasks that a plan leaves to the outside carrier: unserved, and with a fallback cost. */
export function useLeftovers(solve: Solve): Leftovers {
  const { request, queries } = useConnection();
  const { money } = useFormat();
  const enabled = hasEnded(solve) && solve.source === 'RECORDS' && solve.purpose === 'REQUEST';
  const unserved = useData(UNSERVED, { id: solve.id }, { enabled }).data?.solve?.unserved ?? [];
  const tasks = unserved.flatMap(({ task }) =>
    task?.status === 'OPEN' && isBack(task) && task.fallbackCost ? task : [],
  );

  async function send(): Promise<void> {
    const refusals: string[] = [];
    for (const { id } of tasks) await request(OUTSOURCE, { id }).catch(({ message }: Error) => refusals.push(message));
    notifications.show({
      color: refusals.length > 0 ? 'red' : undefined,
      title: `${counted(tasks.length - refusals.length, 'task')} sent to the outside carrier`,
      message:
        refusals.length > 0 ? `${refusals.length} not sent. ${refusals[0]}` : 'Book the carrier as you usually do.',
      autoClose: refusals.length === 0,
    });
    await queries.invalidateQueries();
  }

  const cost = money(sumOf(tasks, ({ fallbackCost }) => Number(fallbackCost)));
  return { summary: tasks.length > 0 ? `${counted(tasks.length, 'task')} for ${cost}` : undefined, send };
}
