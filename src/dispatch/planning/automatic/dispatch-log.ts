// The log of automatic dispatch, as a dispatcher reads and follows it.
import type { ChangeEvent } from '../../../adapters/event-log.ts';
import type { DispatchRun } from '../../../generated/prisma/client.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Services } from '../../common/services.ts';
import { linkById, subjectsOf } from '../../common/shared-reads.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import type { Watch, Watcher } from '../../common/watch.ts';

export type ActionKind = 'PUBLISHED' | 'CHANGED' | 'OUTSOURCED' | 'WAITING' | 'ATTENTION';

export type DispatchAction = {
  kind: ActionKind;
  /** A sentence, with references and local times. */
  text: string;
  taskIds: string[];
};

export type LogEntry = Omit<DispatchRun, 'seen'>;

const omit = { seen: true } as const;

export function runEvent({ id, status }: LogEntry): ChangeEvent {
  return { kind: 'run', subjectId: id, status, driverId: null };
}

export async function readDispatchLog({ db }: Services, viewer: Viewer, args: PageArgs): Promise<Page<LogEntry>> {
  requireAdmin(viewer);
  return readPage(args, {
    order: 'newest-first',
    where: {},
    find: (slice) => db.dispatchRun.findMany({ ...slice, omit }),
    count: (query) => db.dispatchRun.count(query),
  });
}

const runsById = linkById((db, query) => db.dispatchRun.findMany({ ...query, omit }));

export const runWatcher: Watcher<object, LogEntry> = {
  name: 'runs',
  step: async (services, state, events) => ({ updates: await subjectsOf(services, runsById, events), state }),
};

export function watchDispatchLog(viewer: Viewer): Watch<object, LogEntry> {
  requireAdmin(viewer);
  return { watcher: runWatcher, state: {}, topics: ['runs'] };
}
