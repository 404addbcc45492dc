import SchemaBuilder from '@pothos/core';
import type { Relations } from '../dispatch/common/relations.ts';
import type { Services } from '../dispatch/common/services.ts';
import type { Viewer } from '../dispatch/common/viewer.ts';
import type { Follow } from '../dispatch/common/watch.ts';

export interface Context {
  services: Services;
  viewer: Viewer;
  related: Relations;
  follow: Follow;
}

export const builder = new SchemaBuilder<{
  Context: Context;
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    DateTime: { Input: string; Output: Date };
    Money: { Input: string | number; Output: { toFixed(decimals: number): string } };
    JSON: { Input: unknown; Output: unknown };
  };
}>({ defaultFieldNullability: false });

builder.queryType({ description: 'Every field needs a token, sent as `Authorization: Bearer TOKEN`.' });
builder.mutationType({ description: 'Each mutation happens whole or not at all.' });
builder.subscriptionType({
  description:
    'Served over graphql-ws at `/subscriptions`. Outside AWS, also at `/graphql`, and there as server-sent events too.',
});
