import { isUtf8 } from 'node:buffer';
import { fileError, textError } from './file-error.ts';

const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

/** Every format read here starts with an ASCII character, so UTF-16 shows itself by a zero byte even without a byte-order mark. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

function foreignFormat(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, 4);
  if (start === 'PK\x03\x04') return 'is a zip archive or a spreadsheet, not plain text.';
  if (start.startsWith('\x1f\x8b')) return 'is compressed. Unpack it with gunzip first.';
  return start.length === 4 && (start.startsWith('\0\0') || start.endsWith('\0\0'))
    ? `is UTF-32 or not text. ${SAVE_AS_UTF8}`
    : undefined;
}

/** For formats whose data is all ASCII: a remark in a legacy code page is garbled, but does no harm. */
export function decodeLoosely(name: string, bytes: Buffer): string {
  const foreign = foreignFormat(bytes);
  if (foreign) throw fileError(name, foreign);
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** Reads UTF-8 or UTF-16. A legacy code page is refused: nothing says which it is, and a wrong guess alters ids. */
export function decodeText(name: string, bytes: Buffer): string {
  const text = decodeLoosely(name, bytes);
  if (encodingOf(bytes) !== 'utf-8' || isUtf8(bytes)) return text;
  throw textError(
    name,
    text,
    text.indexOf('\ufffd'),
    `this is not UTF-8, but probably a legacy code page. ${SAVE_AS_UTF8}`,
  );
}
