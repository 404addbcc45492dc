// Plain JavaScript, like all of this folder: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * @param {string} path relative to the project's root
 * @returns {string}
 */
export function inProject(path) {
  return join(fileURLToPath(new URL('..', import.meta.url)), path);
}

/**
 * Runs a program in the project's root, and ends this process if it fails. Its output goes to standard error.
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
export function runOrExit(command, args) {
  const { status, error } = spawnSync(command, args, { cwd: inProject(''), stdio: ['ignore', 2, 2] });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
