import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { startPostgres } from '../../src/local/postgres.ts';
import { scratchFolder } from '../scratch-folder.ts';

async function query(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

async function started(dataDir: string) {
  const postgres = await startPostgres({ dataDir });
  onTestFinished(postgres.stop);
  return postgres;
}

it('keeps data across a restart, under a folder that is closed to other users', async () => {
  const dataDir = join(scratchFolder(), 'my data');
  const first = await started(dataDir);
  await query(first.url, `create table notes as select upper('são') as note`);
  await first.stop();
  await expect(query(first.url, 'select 1')).rejects.toThrow('ECONNREFUSED');

  const second = await started(dataDir);
  expect(await query(second.url, 'select note from notes')).toEqual([{ note: 'SÃO' }]);
});

it('refuses a wrong password, and a second start in the same folder', async () => {
  const dataDir = scratchFolder();
  const { url } = await started(dataDir);
  await expect(query(url.replace(/:\w+@/, ':wrong@'), 'select 1')).rejects.toThrow('password authentication failed');
  await expect(startPostgres({ dataDir })).rejects.toThrow(`in use by another crowdship (process ${process.pid})`);
  expect(await query(url, 'select 1 as one')).toEqual([{ one: 1 }]);
});

it('takes over from the Postgres that a killed process left running', async () => {
  const dataDir = scratchFolder();
  const script = `import { startPostgres } from './src/local/postgres.ts';
    console.log((await startPostgres({ dataDir: process.argv[1] })).url);`;
  const child = spawn(process.execPath, ['--import=tsx', '--input-type=module', '-e', script, dataDir]);
  const oldUrl = String((await once(child.stdout, 'data'))[0]).trim();
  child.kill('SIGKILL');
  await once(child, 'exit');
  await query(oldUrl, 'create table notes as select 7 as note');

  const { url } = await started(dataDir);
  expect(await query(url, 'select note from notes')).toEqual([{ note: 7 }]);
  await expect(query(oldUrl, 'select 1')).rejects.toThrow('ECONNREFUSED');
});

it('explains a data folder that cannot be written', async () => {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  await expect(startPostgres({ dataDir: join(file, 'data') })).rejects.toThrow('Cannot write to the data folder');
});
