import type { RequestListener, ServerResponse } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { collectDefaultMetrics, Registry } from 'prom-client';
import { authenticate } from '../../dispatch/access/authenticate.ts';
import { hashToken } from '../../dispatch/access/tokens.ts';
import type { Services } from '../../dispatch/common/services.ts';
import { pathOf } from '../http-server.ts';
import type { Settings } from '../required-settings.ts';
import { inTime, shared } from './probing.ts';
import { createReadinessCheck } from './readiness.ts';
import { storedMetrics } from './stored-metrics.ts';

export type Role = 'serve' | 'api' | 'worker';

export interface Monitor {
  registry: Registry;
  /** Answers the probes and /metrics, and hands all else to `next`. */
  around(next: RequestListener): RequestListener;
  /** Reports not ready from now on, and gives a load balancer the time to notice. */
  drain(): Promise<void>;
}

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
}

export function createMonitor(
  services: Services,
  { queue, metricsToken, drainSeconds }: Settings,
  role: Role,
): Monitor {
  const check = createReadinessCheck(services, queue);
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const scrape = shared(async () => Registry.merge([registry, await storedMetrics(services.db)]).metrics());
  let draining = false;

  async function answerReady(response: ServerResponse): Promise<void> {
    const checks = await check();
    // An API serves without the queue: a solve is stored, and the sweep sends it later.
    const ready = !draining && checks.migrations === 'ok' && (checks.queue === 'ok' || role !== 'worker');
    send(response, ready ? 200 : 503, 'application/json', JSON.stringify({ ready, ...checks, draining }));
  }

  async function mayScrape(authorization: string | undefined): Promise<boolean> {
    if (!metricsToken && role === 'worker') return true;
    // The time that it takes to compare hashes tells nothing of the token.
    if (metricsToken && hashToken(authorization?.replace(/^Bearer +/i, '') ?? '') === hashToken(metricsToken))
      return true;
    return (await inTime(authenticate(services, authorization)))?.role === 'admin';
  }

  async function answerMetrics(authorization: string | undefined, response: ServerResponse): Promise<void> {
    if (await mayScrape(authorization)) return send(response, 200, registry.contentType, await scrape());
    response.setHeader('www-authenticate', 'Bearer');
    send(response, 401, 'text/plain', "This needs the bearer token in CROWDSHIP_METRICS_TOKEN, or an admin's.\n");
  }

  function around(next: RequestListener): RequestListener {
    return (request, response) => {
      function fail(err: unknown): void {
        services.logger.error({ err }, 'could not answer a probe');
        response.destroy();
      }
      const path = pathOf(request);
      // The /health of `serve` is the API's own, which also asks the database.
      if (path === '/live' || (path === '/health' && role !== 'serve'))
        send(response, 200, 'application/json', '{"alive":true}');
      else if (path === '/ready') answerReady(response).catch(fail);
      else if (path === '/metrics') answerMetrics(request.headers.authorization, response).catch(fail);
      else next(request, response);
    };
  }

  async function drain(): Promise<void> {
    draining = true;
    if (role !== 'worker') await delay(1000 * (drainSeconds ?? 0));
  }

  return { registry, around, drain };
}
