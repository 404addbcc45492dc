import { useQuery } from '@tanstack/react-query';
import { useConnection } from '../../api/connection.ts';
import type { Operation } from '../../api/graphql.ts';
import { textOf } from '../../api/request.ts';
import type { Read } from '../../api/use-data.ts';

interface Reply<Node> {
  report: { list: { edges: { node: Node }[]; pageInfo: { hasNextPage: boolean; endCursor: string | null } } };
}

/** Every page of a list inside the report, where `useList` does not reach. */
export function useReportList<Node, Variables extends { after?: string | null }>(
  query: Operation<Reply<Node>, Variables>,
  variables: NoInfer<Variables>,
): Read<Node[]> {
  const { request } = useConnection();
  async function readAll({ signal }: { signal: AbortSignal }): Promise<Node[]> {
    const nodes: Node[] = [];
    let after: string | null = null;
    do {
      const reply: Reply<Node> = await request(query, { ...variables, after }, signal);
      const { edges, pageInfo }: Reply<Node>['report']['list'] = reply.report.list;
      nodes.push(...edges.map(({ node }) => node));
      after = pageInfo.hasNextPage ? pageInfo.endCursor : null;
    } while (after);
    return nodes;
  }
  return useQuery({ queryKey: [textOf(query), variables], queryFn: readAll });
}
