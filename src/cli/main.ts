#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { warmUp } from '../solver/parallel/worker-pool.ts';

// Starting up is most of a small solve, so its thread starts on another core while this one loads the rest.
if (process.argv[2] === 'solve') {
  warmUp();
  // By default V8 optimises much of HiGHS that runs only briefly, and that takes longer than it saves.
  setFlagsFromString('--wasm-tiering-budget=300000000');
}

const { runProgram } = await import('./program.ts');
await runProgram();
