// Stand-ins for the systems of an integrator, each on a loopback port until the test ends.
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { exportJWK, generateKeyPair, type JWTPayload, SignJWT } from 'jose';
import { onTestFinished } from 'vitest';
import { closeServices, createServices, type ServicesConfig } from '../../src/dispatch/common/services.ts';
import { createApi } from '../../src/functions/api.ts';
import { LOCAL_SQS_ACCESS } from '../../src/local/queue.ts';
import { serveWebSockets } from '../../src/local/websocket-server.ts';
import type { Backend } from './backend.ts';
import { connect } from './client.ts';

async function serve(listener: RequestListener): Promise<{ server: Server; origin: string }> {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { server, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** Another API over the backend's database, which shares no memory with the first. */
export async function startSecondApi(
  { databaseUrl, queue, services: first }: Backend,
  config: Partial<ServicesConfig> = {},
) {
  const services = createServices({
    databaseUrl,
    queue: { url: queue.queueUrl, endpoint: queue.endpoint, ...LOCAL_SQS_ACCESS },
    logger: first.logger,
    ...config,
  });
  onTestFinished(() => closeServices(services));
  const { server, origin } = await serve(createApi(services));
  onTestFinished(serveWebSockets(server, services));
  return { services, server, origin, as: (token?: string) => connect(`${origin}/graphql`, token) };
}

export async function startIssuer() {
  const { publicKey, privateKey } = await generateKeyPair('ES256');
  const keys = [{ ...(await exportJWK(publicKey)), kid: 'first' }];
  const state = { down: false };
  const { origin: issuer } = await serve(({ url }, response) => {
    const documents: Record<string, object> = {
      '/.well-known/openid-configuration': { issuer, jwks_uri: `${issuer}/keys` },
      '/keys': { keys },
    };
    response.writeHead(state.down ? 503 : 200).end(JSON.stringify(documents[url ?? '']));
  });

  function sign(claims: JWTPayload, key: Parameters<SignJWT['sign']>[0] = privateKey, alg = 'ES256') {
    const usual = { iss: issuer, aud: 'crowdship', exp: Date.now() / 1000 + 600 };
    return new SignJWT({ ...usual, ...claims }).setProtectedHeader({ alg, kid: 'first' }).sign(key);
  }

  const oidc = { issuer, audience: 'crowdship', admin: { claim: 'realm.roles', value: 'dispatcher' } };
  return { oidc, keys, state, sign };
}

/** Answers with each of the statuses in turn, and then with 204. It never answers for a status of 0. */
export async function startReceiver(...statuses: number[]) {
  const messages: { path?: string; headers: Record<string, string>; body: string }[] = [];
  const { origin } = await serve(async (request, response) => {
    messages.push({ path: request.url, headers: request.headers as Record<string, string>, body: await text(request) });
    const status = statuses.shift() ?? 204;
    if (status > 0) response.writeHead(status, { location: '/moved' }).end();
  });
  const events = () => messages.map(({ body }) => JSON.parse(body)).sort((a, b) => a.sequence - b.sequence);
  return { url: `${origin}/hook`, messages, events };
}
