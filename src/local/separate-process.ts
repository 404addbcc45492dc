import type { Services } from '../dispatch/common/services.ts';
import { readEnvironment } from '../environment/environment.ts';
import { createLogger } from '../environment/logger.ts';
import type { Variables } from '../environment/variables.ts';
import { type HttpServer, listen } from './http-server.ts';
import { createMonitor, type Monitor } from './monitoring/monitor.ts';
import { openServices } from './open-services.ts';
import type { Settings } from './required-settings.ts';
import { requireSettings } from './required-settings.ts';
import { requireMigrated } from './schema-version.ts';
import { type Shutdown, undoneOnFailure } from './shutdown.ts';

export interface ProcessOptions {
  host: string;
  port: number;
  env: Variables;
}

export interface RunningProcess {
  stop(): Promise<void>;
}

export interface Parts {
  settings: Settings;
  http: HttpServer;
  services: Services;
  monitor: Monitor;
  shutdown: Shutdown;
}

/** Starts an API or a worker on a database and a queue that run elsewhere. `start` returns the address to announce. */
export function startSeparately(
  role: 'api' | 'worker',
  { host, port, env }: ProcessOptions,
  start: (parts: Parts) => Promise<string>,
): Promise<RunningProcess> {
  return undoneOnFailure(async (shutdown) => {
    const settings = requireSettings(readEnvironment(env), 'databaseUrl', 'queue');
    const http = await listen(host, port);
    shutdown.add(http.close);
    await requireMigrated(settings.databaseUrl);
    const services = openServices(settings, shutdown);
    const monitor = createMonitor(services, settings, role);
    const url = await start({ settings, http, services, monitor, shutdown });
    // At any log level, because with port 0 nothing else tells the address.
    createLogger('info').info({ url }, 'ready');

    async function stop(): Promise<void> {
      services.logger.info('stopping');
      await shutdown.run();
      services.logger.info('stopped');
    }
    return { stop };
  });
}
