// Clients send the same few queries again and again, and parsing and validating one costs as much as running it.
import { type DocumentNode, type GraphQLError, validate } from 'graphql';
import type { Allowance } from '../dispatch/common/limits.ts';
import { schema } from '../resolvers/schema.ts';
import type { Selected } from './query-shape.ts';

export interface ParsedQuery {
  document: DocumentNode;
  /** Of each of the document's definitions. */
  fields: Selected[][];
}

interface Cache {
  queries: Map<string, ParsedQuery>;
  size: number;
}

/** In characters and written-out fields, of which each takes up to some hundred bytes of heap. */
const MAX_SIZE = { query: 10_000, cache: 200_000 };

/** One for each allowance: its limits were checked on the way in, and strangers cannot push out the drivers' queries. */
const caches = new WeakMap<Allowance, Cache>();
const valid = new WeakSet<DocumentNode>();

function countFields(fields: Selected[]): number {
  return fields.reduce((sum, { children }) => sum + 1 + countFields(children), 0);
}

/** A full cache starts afresh, and the queries in real use are back within a moment. */
export function cachedQuery(text: string, allowance: Allowance, parse: () => ParsedQuery): ParsedQuery {
  let cache = caches.get(allowance);
  const known = cache?.queries.get(text);
  if (known) return known;
  const parsed = parse();
  const size = text.length + countFields(parsed.fields.flat());
  if (size > MAX_SIZE.query) return parsed;
  if (!cache || cache.size + size > MAX_SIZE.cache) cache = { queries: new Map(), size: 0 };
  cache.queries.set(text, parsed);
  cache.size += size;
  caches.set(allowance, cache);
  return parsed;
}

/** Validates against the API's schema, unless this very document has passed before. */
export function validateQuery(document: DocumentNode): readonly GraphQLError[] {
  if (valid.has(document)) return [];
  const errors = validate(schema, document);
  if (errors.length === 0) valid.add(document);
  return errors;
}
