import type { IncomingMessage } from 'node:http';
import type { FetchAPI, Plugin } from 'graphql-yoga';
import { authenticate } from '../dispatch/access/authenticate.ts';
import { BodyTooLarge, countRequest } from '../dispatch/access/quotas.ts';
import type { Services } from '../dispatch/common/services.ts';
import type { Viewer } from '../dispatch/common/viewer.ts';

export interface Admission {
  plugin: Plugin;
  /** Of a request that the plugin has let in. */
  viewerOf(request: Request): Viewer;
}

/** Undefined once the body passes the limit. It is not cancelled, because that would cut off the answer too. */
async function readUpTo(body: ReadableStream<Uint8Array>, limit: number): Promise<Buffer<ArrayBuffer> | undefined> {
  const reader = body.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= limit; ) {
    const { done, value } = await reader.read();
    if (done) return Buffer.concat(chunks);
    chunks.push(value);
    size += value.byteLength;
  }
  return undefined;
}

/** Learns who calls from the headers alone, and applies their rate and their body size before the body is read. */
export function createAdmission(services: Services): Admission {
  const viewers = new WeakMap<Request, Viewer>();

  async function withinLimit(request: Request, viewer: Viewer, fetchAPI: FetchAPI): Promise<Request> {
    const { url, method, headers } = request;
    // A declared length has been checked, and binds the HTTP server, unless the body is unpacked on the way.
    if ((headers.has('content-length') && !headers.has('content-encoding')) || !request.body) return request;
    const body = await readUpTo(request.body, services.allowances[viewer.role].bodyBytes);
    if (!body) throw new BodyTooLarge(services, viewer);
    return new fetchAPI.Request(url, { method, headers, body });
  }

  const plugin: Plugin = {
    async onRequestParse({ request, serverContext, requestParser, setRequestParser, fetchAPI }): Promise<void> {
      const viewer = await authenticate(services, request.headers.get('authorization'));
      viewers.set(request, viewer);
      await countRequest(services, viewer, (serverContext as { req?: IncomingMessage }).req?.socket.remoteAddress);
      const declared = Number(request.headers.get('content-length'));
      if (declared > services.allowances[viewer.role].bodyBytes) throw new BodyTooLarge(services, viewer);
      if (!requestParser || request.method === 'GET') return;
      setRequestParser(async (unread) => requestParser(await withinLimit(unread, viewer, fetchAPI)));
    },
  };
  return { plugin, viewerOf: (request) => viewers.get(request) ?? { role: 'stranger' } };
}
