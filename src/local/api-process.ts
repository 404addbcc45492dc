import { ensureAdminToken, workingTokens } from '../dispatch/access/tokens.ts';
import type { Services } from '../dispatch/common/services.ts';
import { StartupError } from '../environment/startup-error.ts';
import { createApi } from '../functions/api.ts';
import { offlineGraphiql } from './graphiql.ts';
import { GRAPHQL_PATH } from './http-server.ts';
import { measureApi } from './monitoring/api-metrics.ts';
import { withPages } from './pages.ts';
import { type Parts, type ProcessOptions, type RunningProcess, startSeparately } from './separate-process.ts';
import { serveWebSockets } from './websocket-server.ts';

export async function ensureGivenToken(services: Services, token: string): Promise<void> {
  if (await ensureAdminToken(services, token)) return;
  services.logger.warn('CROWDSHIP_ADMIN_TOKEN has been revoked or rotated, and works no more');
}

async function ensureAnAdmin({ services, settings: { adminToken, oidc } }: Parts): Promise<void> {
  if (adminToken) return ensureGivenToken(services, adminToken);
  if (oidc?.admin || (await services.db.token.count({ where: { role: 'ADMIN', ...workingTokens() } })) > 0) return;
  throw new StartupError(
    'Nobody could sign in: the database has no admin token. ' +
      'Set CROWDSHIP_ADMIN_TOKEN to a long random text, the same for every API process.',
  );
}

/** Serves the API, its sockets and the pages. */
export function serveApi({ http, services, monitor, shutdown }: Parts): void {
  const api = withPages(createApi(services, offlineGraphiql));
  http.serve(monitor.around(measureApi(api, services, monitor.registry)));
  // Again, because once it serves, it must close before the database does.
  shutdown.add(http.close);
  shutdown.add(serveWebSockets(http.server, services));
}

export function startApi(options: ProcessOptions): Promise<RunningProcess> {
  return startSeparately('api', options, async (parts) => {
    await ensureAnAdmin(parts);
    serveApi(parts);
    parts.shutdown.add(parts.monitor.drain);
    return parts.http.origin + GRAPHQL_PATH;
  });
}
