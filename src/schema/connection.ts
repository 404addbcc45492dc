import { LIMITS } from '../dispatch/common/limits.ts';
import { cursorOf, DEFAULT_PAGE_SIZE, type Page } from '../dispatch/common/page.ts';
import { builder } from './builder.ts';

type Types = typeof builder.$inferSchemaTypes;
type ObjectRef<Shape> = PothosSchemaTypes.ObjectRef<Types, Shape>;
type Identified = { id: string };

export const pageArgs = builder.args((t) => ({
  first: t.int({ description: `How many to return: ${DEFAULT_PAGE_SIZE} unless given, ${LIMITS.pageSize} at most.` }),
  after: t.string({ description: 'The `endCursor` of the page before.' }),
}));

const PageInfoType = builder.objectRef<Page<Identified>>('PageInfo').implement({
  description: 'Where a page ends.',
  fields: (t) => ({
    hasNextPage: t.exposeBoolean('hasNextPage', { description: 'Whether more follow this page.' }),
    endCursor: t.string({
      nullable: true,
      description: 'Pass it as `after` to read on. Null for an empty page.',
      resolve: ({ nodes }) => (nodes.length > 0 ? cursorOf(nodes[nodes.length - 1]) : null),
    }),
  }),
});

/** Declares the connection and edge types for a list of `nodeType`. */
export function connectionOf<Node extends Identified>(
  nodeType: ObjectRef<Node>,
  [noun, nouns = `${noun}s`]: string[] = [nodeType.name.toLowerCase()],
): ObjectRef<Page<Node>> {
  const { name } = nodeType;
  const EdgeType = builder.objectRef<Identified>(`${name}Edge`).implement({
    description: `One ${noun} in a list.`,
    fields: (t) => ({
      cursor: t.string({ description: 'Pass it as `after` to read on from here.', resolve: cursorOf }),
      node: t.field({
        type: nodeType as ObjectRef<unknown> as ObjectRef<Identified>,
        description: `The ${noun}.`,
        resolve: (node) => node,
      }),
    }),
  });
  const ConnectionType = builder.objectRef<Page<Node>>(`${name}Connection`);
  builder.objectType(ConnectionType as ObjectRef<unknown> as ObjectRef<Page<Identified>>, {
    description: `One page of ${nouns}.`,
    fields: (t) => ({
      edges: t.field({ type: [EdgeType], description: `The ${nouns} on this page.`, resolve: ({ nodes }) => nodes }),
      pageInfo: t.field({ type: PageInfoType, description: 'How to read on.', resolve: (page) => page }),
      totalCount: t.int({ description: 'How many there are on all pages.', resolve: (page) => page.countAll() }),
    }),
  });
  return ConnectionType;
}
