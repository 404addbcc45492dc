import type { Command } from 'commander';
import { problemJsonSchema } from '../solver/documents/json-schema.ts';
import { writeJson } from './io/write-json.ts';

export function addSchema(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema of a problem')
    .action(() => writeJson(problemJsonSchema()));
}
