import { InputError } from '../../solver/documents/input-error.ts';
import { decodeLoosely } from './decode-text.ts';
import { readInput } from './read-input.ts';

/** Hands the text of a benchmark file to `read`, and adds the file's name to each fault that it finds. */
export async function readBenchmark<Result>(file: string, read: (text: string) => Result): Promise<Result> {
  const { name, bytes } = await readInput(file);
  const text = decodeLoosely(name, bytes);
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.issues.map(({ path, message }) => ({ path: path ? `${name}, ${path}` : name, message })),
    );
  }
}
