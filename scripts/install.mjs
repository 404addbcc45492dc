// Installs the dependencies, unless they are already there in the versions that the lockfile names.
import { existsSync, readFileSync } from 'node:fs';
import { inProject, runOrExit } from './steps.mjs';

/**
 * @param {string} path
 * @returns {any}
 */
function readJson(path) {
  return JSON.parse(readFileSync(inProject(path), 'utf8'));
}

/** @returns {void} */
function checkNodeVersion() {
  const least = readJson('package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) >= 0) return;
  console.error(`crowdship needs Node ${least} or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

/** @returns {boolean} */
function isInstalled() {
  // npm writes this record last, so an install that was cut short has none.
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(inProject(record))) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson('package-lock.json').packages).every(([path, { version, optional }]) => {
    if (path === '' || (optional && !installed[path])) return true;
    return installed[path]?.version === version && existsSync(inProject(path));
  });
}

checkNodeVersion();
if (!isInstalled()) {
  console.error('Installing dependencies…');
  const args = ['ci', '--include=dev', '--include=optional', '--no-audit', '--no-fund', '--loglevel=error'];
  // Under `npm run`, going through npm's own script works on Windows too, where `npm` is no executable.
  const npm = process.env.npm_execpath;
  if (npm?.endsWith('npm-cli.js')) runOrExit(process.execPath, [npm, ...args]);
  else runOrExit('npm', args);
}
