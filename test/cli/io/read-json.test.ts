import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readJson } from '../../../src/cli/io/read-json.ts';
import { LimitError } from '../../../src/solver/documents/input-error.ts';
import { scratchFolder } from '../../scratch-folder.ts';

function fileWith(content: string | Buffer) {
  const file = join(scratchFolder(), 'problem.json');
  writeFileSync(file, content);
  return file;
}

const text = '{\r\n"id": "Zoë"}';

it.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 without one', Buffer.from(text, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('reads %s', async (_, bytes) => {
  expect(await readJson(fileWith(bytes))).toEqual({ id: 'Zoë' });
});

it('takes neither a name in another object nor text that looks like one for a repeat', async () => {
  const document = { a: { a: 1 }, b: [{ a: '"a": {' }, { a: '}\\' }], c: 'a' };
  expect(await readJson(fileWith(JSON.stringify(document)))).toEqual(document);
});

it.each([
  [Buffer.from(text, 'latin1'), /line 2, column 10, near .*legacy code page\. Save the file as UTF-8/],
  ['{\n  "a": 1\n  "b": 2\n}', /line 3, column 3, near `"b": 2`: a comma is missing/],
  ['{"a": [1, 2,]}', /line 1, column 13.*no comma after the last entry/],
  ['{"a": NaN}', /line 1, column 7.*this is not JSON/],
  ['{\n// note\n}', /line 2, column 1.*no comments/],
  ['{"a": [1, 2', /ends too early/],
  ['{}\n{}', /line 2, column 1.*one document/],
  ['{"load": 1,\n "lo\\u0061d": 2}', /line 2, column 2.*given twice/],
  ['['.repeat(100_000), /not valid JSON/],
  [' \n', /is empty/],
  ['PK\x03\x04', /spreadsheet/],
])('explains a file that it cannot read (%#)', async (content, message) => {
  await expect(readJson(fileWith(content))).rejects.toThrow(message);
});

it('explains a path that is no file', async () => {
  await expect(readJson('missing.json')).rejects.toThrow('missing.json: cannot be read: no such file or directory.');
  await expect(readJson(scratchFolder())).rejects.toThrow('cannot be read');
});

it('refuses a file over the size limit', async () => {
  const file = fileWith('');
  truncateSync(file, 257 * 2 ** 20);
  await expect(readJson(file)).rejects.toThrow(LimitError);
});
