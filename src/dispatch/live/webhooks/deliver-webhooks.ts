import { v7 as uuid } from 'uuid';
import type { Database } from '../../../adapters/database.ts';
import type { Services } from '../../common/services.ts';
import { queueDeliveries } from './queue-deliveries.ts';
import { sendDeliveries } from './send-deliveries.ts';

export const DELIVERIES_KEPT_DAYS = 30;
/** No attempt starts later than this into a sweep. What is left waits for the next. */
const SENDING_MS = 2000;

async function pruneDeliveries(db: Database, webhookIds: string[]): Promise<void> {
  // Ids begin with their time, and unlike createdAt they are in an index.
  const oldest = uuid({ msecs: Date.now() - DELIVERIES_KEPT_DAYS * 86_400_000 });
  await db.webhookDelivery.deleteMany({
    where: {
      webhookId: { in: webhookIds },
      id: { lt: oldest },
      OR: [{ status: { not: 'PENDING' } }, { webhook: { disabledAt: { not: null } } }],
    },
  });
}

/** Queues new events and sends what is due, to all webhooks side by side. Returns how many messages arrived. */
export async function deliverWebhooks(services: Services): Promise<number> {
  const { db } = services;
  const webhooks = await db.webhook.findMany();
  if (webhooks.length === 0) return 0;
  const enabled = webhooks.filter(({ disabledAt }) => !disabledAt);
  for (const webhook of enabled) await queueDeliveries(db, webhook);
  const deadline = Date.now() + SENDING_MS;
  const sent = await Promise.all(enabled.map(({ id }) => sendDeliveries(services, id, deadline)));
  await pruneDeliveries(
    db,
    webhooks.map(({ id }) => id),
  );
  return sent.reduce((total, count) => total + count, 0);
}
