import type { EventFeed } from '../adapters/event-feed.ts';
import { DispatchError } from '../dispatch/common/errors.ts';
import { closeServices, createServices, type Services } from '../dispatch/common/services.ts';
import { createLogger } from '../environment/logger.ts';
import { queueConfig } from '../environment/queue-config.ts';
import type { Configuration } from './configuration.ts';
import { openRelayQueue, type RelayQueue } from './relay-queue.ts';
import { requiredUrl } from './variables.ts';

/** What one copy of a function keeps open between invocations. */
export interface Instance {
  configuration: Configuration;
  services: Services;
  relayQueue: RelayQueue;
}

/** An instance serves one invocation at a time, and there may be hundreds of instances. */
export const POOL_SIZE = 4;

async function refuseStream(): Promise<never> {
  const message = 'This deployment has no server-sent events. Subscribe with graphql-ws at /subscriptions.';
  throw new DispatchError('BAD_USER_INPUT', message);
}

/** A function cannot keep a stream open, and LISTEN would pin its connection in RDS Proxy. */
function withoutStreams(events: EventFeed): EventFeed {
  return { ...events, subscribe: refuseStream, listen: refuseStream };
}

export function openInstance(configuration: Configuration): Instance {
  const logger = createLogger(configuration.logLevel);
  const queue = queueConfig(requiredUrl('SQS_QUEUE_URL'), process.env);
  const relayQueue = openRelayQueue(queueConfig(requiredUrl('RELAY_QUEUE_URL'), process.env), logger);
  const services = createServices({ ...configuration, queue, logger, poolSize: POOL_SIZE });
  return { configuration, services: { ...services, events: withoutStreams(services.events) }, relayQueue };
}

export async function closeInstance({ services, relayQueue }: Instance): Promise<void> {
  relayQueue.close();
  await closeServices(services);
}
