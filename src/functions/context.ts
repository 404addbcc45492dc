import { createRelations } from '../dispatch/common/relations.ts';
import type { Services } from '../dispatch/common/services.ts';
import type { Viewer } from '../dispatch/common/viewer.ts';
import { followFeed } from '../dispatch/live/watching/follow-feed.ts';
import type { Context } from '../schema/builder.ts';

export function createContext(services: Services, viewer: Viewer): Context {
  return { services, viewer, related: createRelations(services), follow: (watch) => followFeed(services, watch) };
}
