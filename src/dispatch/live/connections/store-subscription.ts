import { transact } from '../../../adapters/database.ts';
import { credentialTopics } from '../../access/check-credential.ts';
import { callerKey } from '../../access/quotas.ts';
import type { Services } from '../../common/services.ts';
import type { Viewer } from '../../common/viewer.ts';
import type { Watch } from '../../common/watch.ts';
import type { Progress } from './turns.ts';

export interface NewSubscription {
  operationId: string;
  viewer: Viewer;
  request: object;
  watch: Watch<unknown, unknown>;
}

/** Its inbox gets every event of its topics that commits after this resolves. Its first step is due at once. */
export function storeSubscription(
  { db, allowances }: Services,
  { operationId: id, viewer, request, watch }: NewSubscription,
): Promise<'stored' | 'cancelled' | 'too many'> {
  const caller = callerKey(viewer);
  const topics = [...watch.topics, ...credentialTopics(viewer)];
  const progress: Progress = { state: watch.state, begun: false, unsent: [] };
  return transact(db, async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${caller}))`;
    if ((await tx.subscription.count({ where: { caller } })) >= allowances[viewer.role].subscriptions)
      return 'too many';
    await tx.$executeRaw`
      INSERT INTO "RelayBookmark" SELECT 1, pg_current_snapshot()::text
      WHERE NOT EXISTS (SELECT FROM "RelayBookmark") ON CONFLICT DO NOTHING`;
    const stored = await tx.$executeRaw`
      INSERT INTO "Subscription" (id, caller, request, watcher, topics, since, progress, "dueAt")
      SELECT id, ${caller}, ${JSON.stringify(request)}, ${watch.watcher.name}, ${topics}::text[],
             pg_current_snapshot()::text, ${JSON.stringify(progress)}, date_trunc('second', now())
      FROM "Operation" WHERE id = ${id}::uuid FOR KEY SHARE`;
    return stored > 0 ? 'stored' : 'cancelled';
  });
}
