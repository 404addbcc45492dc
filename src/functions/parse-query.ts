import { type DocumentNode, getOperationAST, Lexer, parse, Source, TokenKind } from 'graphql';
import { type Allowance, LIMITS } from '../dispatch/common/limits.ts';
import { schema } from '../resolvers/schema.ts';
import { cachedQuery, type ParsedQuery } from './query-cache.ts';
import { complexityOf, type Variables } from './query-complexity.ts';
import { expandDocument, queryLimit } from './query-shape.ts';

export interface Operation {
  query: string | Source;
  operationName?: string | null;
  variables?: Variables;
}

const DEPTH_CHANGES: Partial<Record<TokenKind, number>> = {
  [TokenKind.BRACE_L]: 1,
  [TokenKind.BRACKET_L]: 1,
  [TokenKind.BRACE_R]: -1,
  [TokenKind.BRACKET_R]: -1,
};

/** The parser recurses and builds a node for every token, so nesting and length are measured first. */
function checkTokens(source: Source, maxTokens: number): void {
  const lexer = new Lexer(source);
  for (let depth = 0, count = 1; lexer.advance().kind !== TokenKind.EOF; count++) {
    depth += DEPTH_CHANGES[lexer.token.kind] ?? 0;
    if (depth > LIMITS.queryNesting) {
      throw queryLimit(`nests more than ${LIMITS.queryNesting} levels deep at line ${lexer.token.line}.`);
    }
    if (count > maxTokens) throw queryLimit(`has more than ${maxTokens} tokens. Pass long values as variables.`);
  }
}

function parseAnew(query: string | Source, allowance: Allowance): ParsedQuery {
  const source = typeof query === 'string' ? new Source(query) : query;
  checkTokens(source, allowance.queryTokens);
  const document = parse(source);
  return { document, fields: expandDocument(document, allowance.aliases) };
}

/** Parses a query, unless validating or running it would be more work than the caller may ask for. */
export function parseQuery({ query, operationName, variables }: Operation, allowance: Allowance): DocumentNode {
  const text = typeof query === 'string' ? query : query.body;
  const { document, fields } = cachedQuery(text, allowance, () => parseAnew(query, allowance));
  // The complexity depends on the variables, so it is checked each time.
  const operation = getOperationAST(document, operationName);
  if (!operation) return document;
  const complexity = complexityOf(schema, operation, fields[document.definitions.indexOf(operation)], variables);
  if (complexity <= LIMITS.queryComplexity) return document;
  throw queryLimit(
    `has a complexity of ${complexity}, and the limit is ${LIMITS.queryComplexity}. ` +
      'Ask for smaller pages or fewer nested lists.',
  );
}
