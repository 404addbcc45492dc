import type { Prisma, Task, TaskStatus } from '../../generated/prisma/client.ts';
import { type ActiveSinceArgs, activeTasks } from '../common/active-since.ts';
import { checkFilterId, checkId, checkInput } from '../common/input/check.ts';
import { text } from '../common/input/fields.ts';
import { checkFilterTime, searchFilter, windowEndsFrom, windowStartsBy } from '../common/input/filters.ts';
import { type Page, type PageArgs, readPage } from '../common/page.ts';
import type { Services } from '../common/services.ts';
import { requireAdmin, type Viewer } from '../common/viewer.ts';

export interface TaskListArgs extends PageArgs, ActiveSinceArgs {
  status?: TaskStatus | null;
  reference?: string | null;
  search?: string | null;
  depotId?: string | null;
  from?: string | null;
  until?: string | null;
  createdFrom?: string | null;
  createdUntil?: string | null;
}

export async function findTask({ db }: Services, viewer: Viewer, id: string): Promise<Task | null> {
  requireAdmin(viewer);
  return db.task.findUnique({ where: { id: checkId(id) } });
}

export async function listTasks({ db }: Services, viewer: Viewer, args: TaskListArgs): Promise<Page<Task>> {
  requireAdmin(viewer);
  const depotId = checkFilterId(args.depotId, 'depotId');
  const filters: Prisma.TaskWhereInput[] = [
    { status: args.status ?? undefined },
    { reference: checkInput(text.nullish(), args.reference, 'reference') ?? undefined },
    activeTasks(args),
    searchFilter(args.search, ['reference', 'address', 'recipient', 'phone', 'notes']),
    depotId ? { OR: [{ depotIds: { isEmpty: true } }, { depotIds: { has: depotId } }] } : {},
    windowEndsFrom(checkFilterTime(args.from, 'from')),
    windowStartsBy(checkFilterTime(args.until, 'until')),
    {
      createdAt: {
        gte: checkFilterTime(args.createdFrom, 'createdFrom'),
        lte: checkFilterTime(args.createdUntil, 'createdUntil'),
      },
    },
  ];
  return readPage(args, {
    order: 'oldest-first',
    where: { AND: filters },
    find: (slice) => db.task.findMany(slice),
    count: (query) => db.task.count(query),
  });
}
