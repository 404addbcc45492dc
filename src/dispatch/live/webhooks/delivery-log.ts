import { z } from 'zod';
import type { DeliveryStatus, WebhookDelivery } from '../../../generated/prisma/client.ts';
import { conflict, notFound } from '../../common/errors.ts';
import { checkFilterId, checkId, checkInput } from '../../common/input/check.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { EVENT_FILTERS } from './event-types.ts';
import type { Attempt } from './send-deliveries.ts';

export interface DeliveryListArgs extends PageArgs {
  webhookId?: string | null;
  status?: DeliveryStatus | null;
  eventType?: string | null;
}

const eventFilter = z.enum(EVENT_FILTERS, 'is not an event type. See webhookEventTypes.').nullish();

export function attemptsOf({ attempts }: WebhookDelivery): Attempt[] {
  return attempts as unknown as Attempt[];
}

export async function listDeliveries(
  { db }: Services,
  viewer: Viewer,
  args: DeliveryListArgs,
): Promise<Page<WebhookDelivery>> {
  requireAdmin(viewer);
  const type = checkInput(eventFilter, args.eventType, 'eventType') ?? undefined;
  return readPage(args, {
    order: 'newest-first',
    where: {
      webhookId: checkFilterId(args.webhookId, 'webhookId'),
      status: args.status ?? undefined,
      eventType: type?.endsWith('*') ? { startsWith: type.slice(0, -1) } : type,
    },
    find: (slice) => db.webhookDelivery.findMany(slice),
    count: (query) => db.webhookDelivery.count(query),
  });
}

/** Makes a delivery due at once, under the same id and with all its retries ahead of it. */
export async function redeliver({ db }: Services, viewer: Viewer, deliveryId: string): Promise<WebhookDelivery> {
  requireAdmin(viewer);
  const id = checkId(deliveryId, 'deliveryId');
  const [delivery] = await db.webhookDelivery.updateManyAndReturn({
    where: { id, webhook: { disabledAt: null } },
    data: { status: 'PENDING', attemptCount: 0, nextAttemptAt: new Date() },
  });
  if (delivery) return delivery;
  if ((await db.webhookDelivery.count({ where: { id } })) === 0) throw notFound('webhook delivery', id);
  throw conflict('Its webhook is disabled. Enable it with updateWebhook first.');
}
