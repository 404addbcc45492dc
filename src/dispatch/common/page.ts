import { z } from 'zod';
import { fieldError } from './errors.ts';
import { checkInput } from './input/check.ts';
import { LIMITS } from './limits.ts';

export interface PageArgs {
  first?: number | null;
  after?: string | null;
}

export interface Page<Node> {
  nodes: Node[];
  hasNextPage: boolean;
  /** Counts the whole list, which costs a query. */
  countAll(): Promise<number>;
}

/** What to add to a Prisma query, once its own filter is merged into `where`. */
interface Slice<Filter> {
  where: Filter & { id?: { gt?: string; lt?: string } };
  orderBy: { id: 'asc' | 'desc' };
  take: number;
}

interface Listing<Node, Filter> {
  order: 'oldest-first' | 'newest-first';
  where: Filter;
  find(slice: Slice<Filter>): Promise<Node[]>;
  count(query: { where: Filter }): Promise<number>;
}

export const DEFAULT_PAGE_SIZE = 100;

export function cursorOf({ id }: { id: string }): string {
  return Buffer.from(id).toString('base64url');
}

function idAt(cursor: string): string {
  return Buffer.from(cursor, 'base64url').toString();
}

const cursor = z
  .string()
  .refine((value) => z.guid().safeParse(idAt(value)).success, "is not a cursor. Pass an earlier page's endCursor.")
  .transform(idAt)
  .nullish();

const pageSize = z.int().min(0);

/** Pages by id rather than by offset, so records that come and go between two pages shift nothing. */
export async function readPage<Node, Filter extends object>(
  args: PageArgs,
  { order, where, find, count }: Listing<Node, Filter>,
): Promise<Page<Node>> {
  const first = checkInput(pageSize, args.first ?? DEFAULT_PAGE_SIZE, 'first');
  if (first > LIMITS.pageSize) {
    const message = `${first} is above the limit of ${LIMITS.pageSize}. Read on with "after".`;
    throw fieldError([{ path: 'first', message }], 'LIMIT_EXCEEDED');
  }
  const after = checkInput(cursor, args.after, 'after');
  const [beyond, direction] = order === 'oldest-first' ? (['gt', 'asc'] as const) : (['lt', 'desc'] as const);
  const nodes = await find({
    where: { ...where, id: after ? { [beyond]: after } : undefined },
    orderBy: { id: direction },
    take: first + 1,
  });
  return { nodes: nodes.slice(0, first), hasNextPage: nodes.length > first, countAll: () => count({ where }) };
}
