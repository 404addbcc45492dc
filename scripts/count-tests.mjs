// Prints "N passed, N failed" from vitest's JSON report and the number of other checks that failed.
import { existsSync, readFileSync } from 'node:fs';

const [reportFile, failedChecks] = process.argv.slice(2);
const report = existsSync(reportFile) ? JSON.parse(readFileSync(reportFile, 'utf8')) : {};
// A failing test also fails `npm test`, and is not counted twice.
const failed = Math.max(report.numFailedTests ?? 0, Number(failedChecks));
console.log(`${report.numPassedTests ?? 0} passed, ${failed} failed`);
