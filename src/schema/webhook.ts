import type { WebhookWithSecret } from '../dispatch/live/webhooks/manage-webhooks.ts';
import type { Webhook } from '../generated/prisma/client.ts';
import { builder } from './builder.ts';
import { connectionOf } from './connection.ts';

const URL = 'Where messages are posted.';
const EVENT_TYPES = 'What it hears of, such as `offer.accepted` or `task.*`. Everything if empty.';

export const WebhookType = builder.objectRef<Webhook>('Webhook').implement({
  description: 'An address that is sent a signed message for each event, as Standard Webhooks lays down.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The webhook's id." }),
    url: t.exposeString('url', { description: URL }),
    eventTypes: t.exposeStringList('eventTypes', { description: EVENT_TYPES }),
    enabled: t.boolean({ description: 'Whether it is sent anything.', resolve: ({ disabledAt }) => !disabledAt }),
    disabledAt: t.expose('disabledAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When an admin disabled it, or its receiver answered 410.',
    }),
    rotatedAt: t.expose('rotatedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When its secret last changed.',
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was added.' }),
  }),
});

export const WebhookConnection = connectionOf(WebhookType);

export const WebhookWithSecretType = builder.objectRef<WebhookWithSecret>('WebhookWithSecret').implement({
  description: 'A webhook and the secret that its messages are signed with.',
  fields: (t) => ({
    webhook: t.expose('webhook', { type: WebhookType, description: 'The webhook.' }),
    secret: t.exposeString('secret', { description: 'Starts with `whsec_`. Shown only this once.' }),
  }),
});

export const WebhookInput = builder.inputType('WebhookInput', {
  description: 'A new webhook.',
  fields: (t) => ({
    url: t.string({ required: true, description: URL }),
    eventTypes: t.stringList({ description: EVENT_TYPES }),
  }),
});

export const WebhookChangesInput = builder.inputType('WebhookChanges', {
  description: 'What to change of a webhook. A field that is left out stays as it is.',
  fields: (t) => ({
    url: t.string({ description: `${URL} Pending deliveries go there too.` }),
    eventTypes: t.stringList({ description: EVENT_TYPES }),
    enabled: t.boolean({ description: 'While false, pending deliveries wait and new events pass it by.' }),
  }),
});
