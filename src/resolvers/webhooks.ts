import { DELIVERIES_KEPT_DAYS } from '../dispatch/live/webhooks/deliver-webhooks.ts';
import { listDeliveries, redeliver } from '../dispatch/live/webhooks/delivery-log.ts';
import {
  createWebhook,
  deleteWebhook,
  findWebhook,
  listEventTypes,
  listWebhooks,
  rotateWebhookSecret,
  updateWebhook,
} from '../dispatch/live/webhooks/manage-webhooks.ts';
import { OLD_SECRET_HOURS } from '../dispatch/live/webhooks/send-deliveries.ts';
import { builder } from '../schema/builder.ts';
import { pageArgs } from '../schema/connection.ts';
import {
  WebhookChangesInput,
  WebhookConnection,
  WebhookInput,
  WebhookType,
  WebhookWithSecretType,
} from '../schema/webhook.ts';
import {
  WebhookDeliveryConnection,
  WebhookDeliveryStatusEnum,
  WebhookDeliveryType,
} from '../schema/webhook-delivery.ts';

builder.queryFields((t) => ({
  webhook: t.field({
    type: WebhookType,
    nullable: true,
    description: 'One webhook, or null if there is none with this id. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => findWebhook(services, viewer, id),
  }),
  webhooks: t.field({
    type: WebhookConnection,
    description: 'All webhooks, oldest first. For an admin.',
    args: { ...pageArgs, enabled: t.arg.boolean({ description: 'Only the enabled, or only the disabled.' }) },
    resolve: (_, args, { services, viewer }) => listWebhooks(services, viewer, args),
  }),
  webhookEventTypes: t.stringList({
    description: "What a webhook's `eventTypes` can hold. For an admin.",
    resolve: (_, _args, { viewer }) => listEventTypes(viewer),
  }),
  webhookDeliveries: t.field({
    type: WebhookDeliveryConnection,
    description: `The messages of the last ${DELIVERIES_KEPT_DAYS} days, newest first. For an admin.`,
    args: {
      ...pageArgs,
      webhookId: t.arg.id({ description: "Only this webhook's." }),
      status: t.arg({ type: WebhookDeliveryStatusEnum, description: 'Only those with this status.' }),
      eventType: t.arg.string({ description: 'Only those of this type, such as `offer.accepted` or `task.*`.' }),
    },
    resolve: (_, args, { services, viewer }) => listDeliveries(services, viewer, args),
  }),
}));

builder.mutationFields((t) => ({
  createWebhook: t.field({
    type: WebhookWithSecretType,
    description: 'Adds a webhook, which hears of what happens from now on. For an admin.',
    args: { input: t.arg({ type: WebhookInput, required: true }) },
    resolve: (_, { input }, { services, viewer }) => createWebhook(services, viewer, input),
  }),
  updateWebhook: t.field({
    type: WebhookType,
    description: 'Changes, disables or enables a webhook. For an admin.',
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: WebhookChangesInput, required: true }) },
    resolve: (_, { id, input }, { services, viewer }) => updateWebhook(services, viewer, id, input),
  }),
  rotateWebhookSecret: t.field({
    type: WebhookWithSecretType,
    description: `Gives a webhook a new secret. The one before signs too for ${OLD_SECRET_HOURS} hours. For an admin.`,
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => rotateWebhookSecret(services, viewer, id),
  }),
  deleteWebhook: t.id({
    description: 'Removes a webhook and its deliveries, and returns its id. For an admin.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { services, viewer }) => deleteWebhook(services, viewer, id),
  }),
  redeliverWebhook: t.field({
    type: WebhookDeliveryType,
    description: 'Sends a message again under the same id. CONFLICT if its webhook is disabled. For an admin.',
    args: { deliveryId: t.arg.id({ required: true }) },
    resolve: (_, { deliveryId }, { services, viewer }) => redeliver(services, viewer, deliveryId),
  }),
}));
