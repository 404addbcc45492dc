import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hashToken } from '../../src/dispatch/access/tokens.ts';
import { type Client, codeOf, connect } from '../support/client.ts';
import { CREATE_DEPOT, OFFER_UPDATED, REQUEST_SOLVE } from '../support/operations.ts';
import { cityProblem, DEPOT } from '../support/scenarios.ts';
import { ADMIN_TOKEN, type Cloud, startCloud } from './cloud.ts';
import { type HttpCall, httpEvent } from './events.ts';
import { startHttpApi } from './http-api.ts';
import { secretArn } from './secrets-manager.ts';

const ORIGIN_SECRET = 'known-to-cloudfront';
const AS_ADMIN = { authorization: `Bearer ${ADMIN_TOKEN}` };
const TYPENAME = JSON.stringify({ query: '{ __typename }' });

describe('the api bundle', () => {
  let cloud: Cloud;
  let api: ReturnType<Cloud['start']>;
  let admin: Client;
  let stop: () => unknown;
  const call = (request: HttpCall) => api.invoke(httpEvent(request));

  beforeAll(async () => {
    cloud = await startCloud({ atEnd: (given) => (stop = given) });
    cloud.secrets.values.origin = ORIGIN_SECRET;
    api = cloud.start('api', { ORIGIN_SECRET_ARN: secretArn('origin'), CROWDSHIP_STRANGER_RATE: '2' });
    admin = connect(cloud.keep(await startHttpApi(api.invoke)).url, ADMIN_TOKEN);
    await cloud.sql(`INSERT INTO "Token" (id, role, hash) VALUES (gen_random_uuid(), 'ADMIN', $1)`, [
      hashToken(ADMIN_TOKEN),
    ]);
  });
  afterAll(() => stop());

  it('answers /health, a GET and a preflight, and reads its secrets once', async () => {
    expect(await call({ method: 'GET', path: '/health' })).toMatchObject({ statusCode: 200 });
    const reads = cloud.secrets.reads.length;
    const query = `query=${encodeURIComponent('{ a: __typename }')}`;
    const reply = await call({ method: 'GET', query, headers: { ...AS_ADMIN, cookie: 'a=1; b=2' } });
    expect(reply).toMatchObject({ statusCode: 200, body: '{"data":{"a":"Query"}}', isBase64Encoded: false });
    const preflight = { origin: 'https://shop.invalid', 'access-control-request-method': 'POST' };
    expect(await call({ method: 'OPTIONS', headers: preflight })).toMatchObject({
      statusCode: 204,
      headers: { 'access-control-allow-origin': preflight.origin },
    });
    expect(await call({ method: 'GET', path: '/other' })).toMatchObject({ statusCode: 404 });
    expect(cloud.secrets.reads).toHaveLength(reads);
  });

  it('reads a body in base64, and keeps letters beyond ASCII', async () => {
    const query = 'mutation($input: DepotInput!) { createDepot(input: $input) { name } }';
    const body = JSON.stringify({ query, variables: { input: { name: 'Çınar 倉庫', location: DEPOT } } });
    for (const sent of [body, Buffer.from(body)]) {
      const reply = await call({ headers: AS_ADMIN, body: sent });
      expect(JSON.parse(reply.body)).toEqual({ data: { createDepot: { name: 'Çınar 倉庫' } } });
    }
  });

  it('refuses a body that is missing, broken or too large for its caller', async () => {
    for (const body of [undefined, '{']) {
      expect(codeOf(JSON.parse((await call({ headers: AS_ADMIN, body })).body))).toBe('BAD_USER_INPUT');
    }
    const body = TYPENAME.padEnd(300_000);
    const understated = { 'content-length': '10' };
    expect(await call({ body, headers: understated, sourceIp: '192.0.2.7' })).toMatchObject({ statusCode: 413 });
  });

  it('says so when a reply is too large for Lambda, and fits it in with gzip', async () => {
    const { id } = await admin.get(CREATE_DEPOT, { input: { name: 'Store', location: DEPOT } });
    // Four million bytes as JSON, which are eight once Lambda's own JSON has escaped them again.
    await cloud.sql(`UPDATE "Depot" SET name = repeat('"', 2000000) WHERE id = $1`, [id]);
    const body = JSON.stringify({ query: `{ depot(id: "${id}") { name } }` });

    const refused = await call({ headers: { ...AS_ADMIN, 'accept-encoding': 'br, gzip;q=0' }, body });
    expect(refused.statusCode).toBe(413);
    expect(JSON.parse(refused.body).errors).toEqual([
      { message: expect.stringContaining('6 MB'), extensions: { code: 'LIMIT_EXCEEDED' } },
    ]);
    const zipped = await call({ headers: { ...AS_ADMIN, 'accept-encoding': 'gzip, br' }, body });
    expect(zipped).toMatchObject({ statusCode: 200, isBase64Encoded: true, headers: { 'content-encoding': 'gzip' } });
    expect(JSON.parse(gunzipSync(Buffer.from(zipped.body, 'base64')).toString()).data.depot.name).toHaveLength(2e6);
  });

  it('counts strangers by the address that CloudFront gives, and by their own if the secret is not with it', async () => {
    async function statuses(sourceIp: string, secret: string, viewers: string[]) {
      const replies = viewers.map((viewer) => {
        const headers = {
          'x-crowdship-origin': secret,
          'cloudfront-viewer-address': viewer,
          'x-forwarded-for': viewer,
        };
        return call({ sourceIp, headers, body: TYPENAME });
      });
      return (await Promise.all(replies)).map(({ statusCode }) => statusCode);
    }
    const viewers = ['2001:db8::1:4001', '2001:db8::1:4002', '2001:db8::1:4003', '198.51.100.2:4001'];
    expect(await statuses('192.0.2.20', ORIGIN_SECRET, viewers)).toEqual([200, 200, 429, 200]);
    const claimed = ['198.51.100.3:1', '198.51.100.4:1', '198.51.100.5:1'];
    expect(await statuses('192.0.2.21', 'wrong', claimed)).toEqual([200, 200, 429]);
    // Other instances go by the shared row, so it must be written before this one is frozen.
    const [{ used }] = await cloud.sql(`SELECT used FROM "RateLimit" WHERE key = 'address/198.51.100.2'`);
    expect(used).toBe(1);
  });

  it('sends subscribers to the WebSocket instead of holding a stream open', async () => {
    const reply = await (await admin.sse(OFFER_UPDATED)).next();
    expect(codeOf(reply)).toBe('BAD_USER_INPUT');
    expect(reply?.errors?.[0].message).toContain('/subscriptions');
    expect(cloud.proxy.pinningStatements()).toEqual([]);
  });

  it('has sent the solve and one nudge by the time it returns, and none for a read', async () => {
    await admin.get('{ solves { totalCount } }');
    expect((await cloud.nudges.receive()).Records).toEqual([]);
    const { id } = await admin.get(REQUEST_SOLVE, { input: { problem: cityProblem(3, 1) } });
    expect((await cloud.solves.receive()).Records.map(({ body }) => JSON.parse(body))).toEqual([{ solveId: id }]);
    // A second one goes out if the first tick of a slow call falls between the write and its end.
    expect([1, 2]).toContain((await cloud.nudges.receive()).Records.length);
  });

  it('answers at once after the proxy has closed the connections that were idle while it was frozen', async () => {
    await admin.get('{ solves { totalCount } }');
    cloud.proxy.cutConnections();
    await admin.get('{ solves { totalCount } }');
  });

  it('takes up a rotated password after one failed request, and logs neither', async () => {
    await admin.get('{ solves { totalCount } }');
    await cloud.sql(`ALTER ROLE ${cloud.name} PASSWORD 'the-second-password'`);
    cloud.secrets.values.database = JSON.stringify({ username: cloud.name, password: 'the-second-password' });
    cloud.proxy.cutConnections();
    expect(await call({ method: 'GET', path: '/health' })).toMatchObject({ statusCode: 503 });
    expect(await call({ method: 'GET', path: '/health' })).toMatchObject({ statusCode: 200 });
    expect(api.output()).toContain('the database does not answer');
    expect(api.output()).not.toMatch(/the-second-password|p(@|%40)ss/);
  });

  it('carries out a mutation although both queues are down', async () => {
    await Promise.all([cloud.solves.stop(), cloud.nudges.stop()]);
    expect(await admin.get(REQUEST_SOLVE, { input: { problem: cityProblem(3, 1) } })).toMatchObject({
      status: 'QUEUED',
    });
    await expect.poll(api.output).toContain('could not nudge the relay');
  });
});
