import { attemptsOf } from '../dispatch/live/webhooks/delivery-log.ts';
import type { Attempt } from '../dispatch/live/webhooks/send-deliveries.ts';
import type { WebhookDelivery } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';

export const WebhookDeliveryStatusEnum = builder.enumType('WebhookDeliveryStatus', {
  description: 'How far a message has come.',
  values: {
    PENDING: { description: 'Waits for its first or next attempt.' },
    SUCCEEDED: { description: 'The receiver answered with 2xx.' },
    FAILED: { description: 'Its last attempt failed, or the receiver answered 410.' },
  } as const,
});

const AttemptType = builder.objectRef<Attempt>('WebhookAttempt').implement({
  description: 'One try at posting a message.',
  fields: (t) => ({
    at: t.field({ type: 'DateTime', description: 'When it began.', resolve: ({ at }) => new Date(at) }),
    statusCode: t.exposeInt('statusCode', { nullable: true, description: 'The HTTP status of the answer, if any.' }),
    error: t.exposeString('error', { nullable: true, description: 'Why there was no answer.' }),
  }),
});

export const WebhookDeliveryType = builder.objectRef<WebhookDelivery>('WebhookDelivery').implement({
  description: 'One message to one webhook.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'The `webhook-id` header of every attempt.' }),
    webhookId: t.exposeID('webhookId', { description: 'The webhook that it is for.' }),
    eventType: t.exposeString('eventType', { description: 'Such as `offer.accepted`.' }),
    payload: t.exposeString('payload', { description: 'The JSON body, exactly as it is signed.' }),
    status: t.expose('status', { type: WebhookDeliveryStatusEnum, description: 'How far it has come.' }),
    attempts: t.field({ type: [AttemptType], description: 'Every attempt, oldest first.', resolve: attemptsOf }),
    nextAttemptAt: t.expose('nextAttemptAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it is next due. Null unless it is PENDING.',
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was queued.' }),
  }),
});

export const WebhookDeliveryConnection = connectionOf(WebhookDeliveryType);
