import type { Database } from '../../../adapters/database.ts';
import { outlastOutage } from '../../../adapters/outage.ts';
import { type Answer, postMessage } from '../../../adapters/webhook-client.ts';
import type { Prisma, Webhook, WebhookDelivery } from '../../../generated/prisma/client.ts';
import { minutesAfter } from '../../common/minutes.ts';
import type { Services } from '../../common/services.ts';

export interface Attempt extends Pick<Answer, 'statusCode' | 'error'> {
  at: string;
}

type Claimed = Pick<WebhookDelivery, 'id' | 'payload' | 'attemptCount' | 'nextAttemptAt'>;

export const OLD_SECRET_HOURS = 24;
/** The pause after each failed attempt. Together they span about three days. */
const RETRY_MINUTES = [5 / 60, 1, 5, 30, 120, 300, 600, 840, 1200, 1440];
const AT_ONCE = 10;
/** A claimed delivery falls due again after this long, in case its sender dies. */
const LEASE_MINUTES = 1;
/** An answer that is not stored leads to a second message, so it waits out a restart of the database. */
const RECORDING_SECONDS = 15;
const GONE = 410;

function isSuccess({ statusCode }: Answer): boolean {
  return statusCode !== null && statusCode >= 200 && statusCode < 300;
}

function secretsOf({ secret, previousSecret, rotatedAt }: Webhook): string[] {
  const overlaps = rotatedAt && minutesAfter(rotatedAt, OLD_SECRET_HOURS * 60) > new Date();
  return previousSecret && overlaps ? [secret, previousSecret] : [secret];
}

function claimDue(db: Database, webhookId: string): Promise<Claimed[]> {
  const now = new Date();
  return db.$queryRaw`
    WITH due AS MATERIALIZED (
      SELECT id FROM "WebhookDelivery"
      WHERE "webhookId" = ${webhookId}::uuid AND status = 'PENDING' AND "nextAttemptAt" <= ${now}
      ORDER BY id LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED
    )
    UPDATE "WebhookDelivery" delivery
    SET "attemptCount" = "attemptCount" + 1, "nextAttemptAt" = ${minutesAfter(now, LEASE_MINUTES)}
    FROM due WHERE delivery.id = due.id
    RETURNING delivery.id, payload, "attemptCount", "nextAttemptAt"`;
}

function outcomeOf(answer: Answer, attemptCount: number): Prisma.WebhookDeliveryUpdateManyMutationInput {
  if (isSuccess(answer)) return { status: 'SUCCEEDED', nextAttemptAt: null };
  if (answer.statusCode === GONE || attemptCount > RETRY_MINUTES.length)
    return { status: 'FAILED', nextAttemptAt: null };
  // Spread out, so that what failed together does not come back together.
  return { nextAttemptAt: minutesAfter(new Date(), RETRY_MINUTES[attemptCount - 1] * (1 + Math.random() / 10)) };
}

/** Safe to repeat. */
async function record(db: Database, webhook: Webhook, delivery: Claimed, at: string, answer: Answer): Promise<void> {
  const { id, attemptCount, nextAttemptAt } = delivery;
  const entry: Attempt = { at, statusCode: answer.statusCode, error: answer.error };
  const entries = JSON.stringify([entry]);
  await db.$executeRaw`
    UPDATE "WebhookDelivery" SET attempts = attempts || ${entries}::text::jsonb
    WHERE id = ${id}::uuid AND NOT attempts @> ${entries}::text::jsonb`;
  // A redelivery that was asked for meanwhile has ended the lease, and stands.
  await db.webhookDelivery.updateMany({ where: { id, nextAttemptAt }, data: outcomeOf(answer, attemptCount) });
  if (answer.statusCode !== GONE) return;
  const unchanged = { id: webhook.id, url: webhook.url, disabledAt: null };
  await db.webhook.updateMany({ where: unchanged, data: { disabledAt: new Date() } });
}

async function attempt({ db, webhooks }: Services, webhook: Webhook, delivery: Claimed): Promise<Answer> {
  const { id, payload } = delivery;
  const at = new Date().toISOString();
  const answer = await postMessage({ id, url: webhook.url, payload, secrets: secretsOf(webhook) }, webhooks);
  await outlastOutage(() => record(db, webhook, delivery, at, answer), { seconds: RECORDING_SECONDS });
  return answer;
}

/** Puts off the backlog of a receiver that does not answer, or every sweep would wait for it. */
async function postponeDue(db: Database, webhookId: string): Promise<void> {
  const now = new Date();
  await db.webhookDelivery.updateMany({
    where: { webhookId, status: 'PENDING', nextAttemptAt: { lte: now } },
    data: { nextAttemptAt: minutesAfter(now, 1) },
  });
}

/** Sends what is due to one webhook, a few at a time, and starts none after the deadline. Returns how many arrived. */
export async function sendDeliveries(services: Services, webhookId: string, deadline: number): Promise<number> {
  const { db } = services;
  let sent = 0;
  do {
    const webhook = await db.webhook.findFirst({ where: { id: webhookId, disabledAt: null } });
    if (!webhook) break;
    const due = await claimDue(db, webhookId);
    if (due.length === 0) break;
    const answers = await Promise.all(due.map((delivery) => attempt(services, webhook, delivery)));
    sent += answers.filter(isSuccess).length;
    if (answers.every(({ timedOut }) => timedOut)) await postponeDue(db, webhookId);
  } while (Date.now() < deadline);
  return sent;
}
