import { type DocumentNode, Lexer, parse, Source, TokenKind } from 'graphql';
import { fieldError } from '../dispatch/errors.ts';
import { LIMITS } from '../dispatch/limits.ts';

const DEPTH_CHANGES: Partial<Record<TokenKind, number>> = {
  [TokenKind.BRACE_L]: 1,
  [TokenKind.BRACKET_L]: 1,
  [TokenKind.BRACE_R]: -1,
  [TokenKind.BRACKET_R]: -1,
};

/** The parser recurses, so nesting is measured on the tokens first. */
export function parseQuery(query: string | Source): DocumentNode {
  const source = typeof query === 'string' ? new Source(query) : query;
  const lexer = new Lexer(source);
  for (let depth = 0; lexer.advance().kind !== TokenKind.EOF; ) {
    depth += DEPTH_CHANGES[lexer.token.kind] ?? 0;
    if (depth <= LIMITS.queryNesting) continue;
    const message = `nests more than ${LIMITS.queryNesting} levels deep at line ${lexer.token.line}.`;
    throw fieldError([{ path: 'query', message }], 'LIMIT_EXCEEDED');
  }
  return parse(source);
}
