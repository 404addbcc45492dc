import { createRelations } from '../dispatch/relations.ts';
import type { Services } from '../dispatch/services.ts';
import { authenticate } from '../dispatch/tokens.ts';
import type { Context } from '../schema/builder.ts';

export async function createContext(services: Services, authorization: unknown): Promise<Context> {
  return { services, viewer: await authenticate(services, authorization), related: createRelations(services) };
}
