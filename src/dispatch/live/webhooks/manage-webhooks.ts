import { z } from 'zod';
import { hostFault } from '../../../adapters/address-guard.ts';
import { transact } from '../../../adapters/database.ts';
import { presentBookmark } from '../../../adapters/event-log.ts';
import { generateSecret } from '../../../adapters/webhook-client.ts';
import type { Webhook } from '../../../generated/prisma/client.ts';
import { DispatchError, notFound } from '../../common/errors.ts';
import { checkId, checkInput } from '../../common/input/check.ts';
import { LIMITS } from '../../common/limits.ts';
import { type Page, type PageArgs, readPage } from '../../common/page.ts';
import type { Services } from '../../common/services.ts';
import { requireAdmin, type Viewer } from '../../common/viewer.ts';
import { EVENT_FILTERS } from './event-types.ts';

export interface WebhookChanges {
  url?: string | null;
  eventTypes?: string[] | null;
  enabled?: boolean | null;
}

export interface WebhookWithSecret {
  webhook: Webhook;
  secret: string;
}

const MAX_URL = 2000;

const eventTypes = z
  .array(z.enum(EVENT_FILTERS, 'is not an event type, such as "offer.accepted" or "task.*". See webhookEventTypes.'))
  .transform((types) => [...new Set(types)]);

function urlFault(text: string, allowPrivate: boolean): string | undefined {
  if (text.length > MAX_URL) return `is longer than ${MAX_URL} characters.`;
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return 'is not an http or https URL.';
  const url = new URL(text);
  if (url.username || url.password) return 'has a user name or password in it. Check the signature instead.';
  const fault = hostFault(url, allowPrivate);
  return fault && `is ${fault}, which this server's webhooks may not call.`;
}

function receiverUrl({ webhooks }: Services): z.ZodType<string> {
  return z
    .string()
    .trim()
    .superRefine((text, context) => {
      const message = urlFault(text, webhooks.allowPrivate ?? false);
      if (message) context.addIssue({ code: 'custom', message, input: text });
    })
    .transform((text) => new URL(text).href);
}

/** It hears of what happens from now on. */
export async function createWebhook(
  services: Services,
  viewer: Viewer,
  input: WebhookChanges,
): Promise<WebhookWithSecret> {
  requireAdmin(viewer);
  const { db } = services;
  const given = checkInput(z.object({ url: receiverUrl(services), eventTypes: eventTypes.nullish() }), input, 'input');
  if ((await db.webhook.count()) >= LIMITS.webhooks) {
    throw new DispatchError('LIMIT_EXCEEDED', `The limit is ${LIMITS.webhooks} webhooks. Delete one first.`);
  }
  const secret = generateSecret();
  const data = { url: given.url, eventTypes: given.eventTypes ?? [], secret, bookmark: await presentBookmark(db) };
  return { webhook: await db.webhook.create({ data }), secret };
}

export async function updateWebhook(
  services: Services,
  viewer: Viewer,
  webhookId: string,
  input: WebhookChanges,
): Promise<Webhook> {
  requireAdmin(viewer);
  const id = checkId(webhookId);
  const changes = z.object({ url: receiverUrl(services).nullish(), eventTypes: eventTypes.nullish() });
  const given = checkInput(changes, input, 'input');
  const bookmark = await presentBookmark(services.db);
  return transact(services.db, async (tx) => {
    await tx.webhook.updateMany({
      where: { id },
      data: { url: given.url ?? undefined, eventTypes: given.eventTypes ?? undefined },
    });
    if (input.enabled === false) {
      await tx.webhook.updateMany({ where: { id, disabledAt: null }, data: { disabledAt: new Date() } });
    } else if (input.enabled) {
      await tx.webhook.updateMany({ where: { id, disabledAt: { not: null } }, data: { disabledAt: null, bookmark } });
    }
    const webhook = await tx.webhook.findUnique({ where: { id } });
    if (!webhook) throw notFound('webhook', id);
    return webhook;
  });
}

export async function rotateWebhookSecret(
  { db }: Services,
  viewer: Viewer,
  webhookId: string,
): Promise<WebhookWithSecret> {
  requireAdmin(viewer);
  const id = checkId(webhookId);
  const secret = generateSecret();
  const [webhook] = await db.$queryRaw<Webhook[]>`
    UPDATE "Webhook" SET "previousSecret" = secret, secret = ${secret}, "rotatedAt" = ${new Date()}
    WHERE id = ${id}::uuid RETURNING *`;
  if (!webhook) throw notFound('webhook', id);
  return { webhook, secret };
}

/** Its deliveries go with it. Returns its id. */
export async function deleteWebhook({ db }: Services, viewer: Viewer, webhookId: string): Promise<string> {
  requireAdmin(viewer);
  const id = checkId(webhookId);
  const { count } = await transact(db, (tx) => tx.webhook.deleteMany({ where: { id } }));
  if (count === 0) throw notFound('webhook', id);
  return id;
}

export async function findWebhook({ db }: Services, viewer: Viewer, id: string): Promise<Webhook | null> {
  requireAdmin(viewer);
  return db.webhook.findUnique({ where: { id: checkId(id) } });
}

export async function listWebhooks(
  { db }: Services,
  viewer: Viewer,
  args: PageArgs & { enabled?: boolean | null },
): Promise<Page<Webhook>> {
  requireAdmin(viewer);
  return readPage(args, {
    order: 'oldest-first',
    where: args.enabled == null ? {} : { disabledAt: args.enabled ? null : { not: null } },
    find: (slice) => db.webhook.findMany(slice),
    count: (query) => db.webhook.count(query),
  });
}

export function listEventTypes(viewer: Viewer): string[] {
  requireAdmin(viewer);
  return EVENT_FILTERS;
}
