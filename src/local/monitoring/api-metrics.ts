import type { RequestListener } from 'node:http';
import { Counter, Gauge, Histogram, type Registry } from 'prom-client';
import type { Services } from '../../dispatch/common/services.ts';
import { GRAPHQL_PATH, isEventStream, pathOf } from '../http-server.ts';

const BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

/** Counts and times the requests to `api`. No label takes its value from the caller. */
export function measureApi(api: RequestListener, { openSubscriptions }: Services, registry: Registry): RequestListener {
  const registers = [registry];
  const requests = new Counter({
    name: 'crowdship_http_requests_total',
    help: 'HTTP requests that have ended.',
    labelNames: ['route', 'status'],
    registers,
  });
  const seconds = new Histogram({
    name: 'crowdship_http_request_duration_seconds',
    help: 'The time to answer an HTTP request that is no subscription.',
    labelNames: ['route'],
    buckets: BUCKETS,
    registers,
  });
  const subscriptions: Gauge = new Gauge({
    name: 'crowdship_subscriptions',
    help: 'Open subscriptions, over WebSockets and server-sent events.',
    collect: () => subscriptions.set([...openSubscriptions.values()].reduce((sum, open) => sum + open, 0)),
    registers,
  });

  return (request, response) => {
    const route = pathOf(request) === GRAPHQL_PATH ? 'graphql' : 'other';
    const stopTimer = seconds.startTimer({ route });
    response.once('close', () => {
      requests.inc({ route, status: response.headersSent ? response.statusCode : 'abandoned' });
      if (!isEventStream(response)) stopTimer();
    });
    api(request, response);
  };
}
