import type { Task } from '../../../generated/prisma/client.ts';
import { linkById, subjectsOf } from '../../common/shared-reads.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import type { Owner, Watch, Watcher } from '../../common/watch.ts';

const tasksById = linkById((db, query) => db.task.findMany(query));

export const taskWatcher: Watcher<Owner, Task> = {
  name: 'tasks',
  step: async (services, state, events) => ({ updates: await subjectsOf(services, tasksById, events), state }),
};

/** Each change of a task's status from now on. */
export function watchTasks(viewer: Viewer): Watch<Owner, Task> {
  requireAdmin(viewer);
  return { watcher: taskWatcher, state: {}, topics: ['tasks'] };
}
