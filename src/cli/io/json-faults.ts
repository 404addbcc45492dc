export interface TextFault {
  offset: number;
  message: string;
}

const TRAILING_COMMA = 'JSON allows no comma after the last entry.';

const SYNTAX_MESSAGES: Record<string, string> = {
  InvalidSymbol: 'this is not JSON. Text needs straight double quotes, and a number is written like 4.95.',
  InvalidNumberFormat: 'this is not a number. Write it like 4.95.',
  PropertyNameExpected: `a field name in double quotes must come here. ${TRAILING_COMMA}`,
  ValueExpected: `a value must come here. ${TRAILING_COMMA}`,
  ColonExpected: 'a colon is missing.',
  CommaExpected: 'a comma is missing.',
  EndOfFileExpected: 'the document has ended, but more follows. A file holds one document.',
  InvalidCommentToken: 'JSON has no comments.',
  UnexpectedEndOfString: 'the closing quote is missing.',
  InvalidEscapeCharacter: 'a backslash in a string must be doubled.',
  InvalidCharacter: 'a tab or other control character in a string must be escaped.',
};

/** Finds what `JSON.parse` stumbled over, which it does not reliably say. */
export async function syntaxFault(text: string): Promise<TextFault> {
  const { printParseErrorCode, visit } = await import('jsonc-parser');
  let fault: TextFault = { offset: 0, message: 'this is not valid JSON.' };
  function onError(code: number, offset: number): never {
    const message =
      offset >= text.trimEnd().length
        ? 'the file ends too early. Was it cut off?'
        : SYNTAX_MESSAGES[printParseErrorCode(code)];
    fault = { offset, message: message ?? fault.message };
    throw fault;
  }
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // The first fault ends the visit, as does nesting too deep for the stack.
  }
  return fault;
}

/** Finds, in valid JSON, a name given twice in one object. `JSON.parse` would silently keep the last value. */
export function repeatedName(text: string): TextFault | undefined {
  const openObjects: Set<string>[] = [];
  for (const match of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    const [token, quoted, colon] = match;
    if (token === '{') openObjects.push(new Set());
    else if (token === '}') openObjects.pop();
    else if (colon) {
      const names = openObjects[openObjects.length - 1];
      const name = quoted.includes('\\') ? JSON.parse(quoted) : quoted.slice(1, -1);
      if (names.has(name)) return { offset: match.index, message: 'this field is given twice. Keep one.' };
      names.add(name);
    }
  }
  return undefined;
}
