import { isUtf8 } from 'node:buffer';
import { fileError, textError } from './file-error.ts';

const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

/** JSON starts with an ASCII character, so UTF-16 shows itself by a zero byte even without a byte-order mark. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

function foreignFormat(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 4);
  if (start === 'PK\x03\x04') return 'is a zip archive or a spreadsheet, not JSON.';
  if (start.startsWith('\x1f\x8b')) return 'is compressed. Unpack it with gunzip first.';
  return start.length === 4 && (start.startsWith('\0\0') || start.endsWith('\0\0'))
    ? `is UTF-32 or not text. ${SAVE_AS_UTF8}`
    : undefined;
}

/** Reads UTF-8 or UTF-16. A legacy code page is refused: nothing says which it is, and a wrong guess alters ids. */
export function decodeText(name: string, bytes: Buffer): string {
  const foreign = foreignFormat(bytes);
  if (foreign) throw fileError(name, foreign);
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (encoding !== 'utf-8' || isUtf8(bytes)) return text;
  throw textError(
    name,
    text,
    text.indexOf('\ufffd'),
    `this is not UTF-8, but probably a legacy code page. ${SAVE_AS_UTF8}`,
  );
}
