#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { QUICK_SECONDS, warmUp } from '../solver/parallel/worker-pool.ts';

// Starting up is most of a small solve, so its thread starts on another core while this one loads the rest.
// A quick solve needs none, and leaves that core to the compiler.
if (process.argv[2] === 'solve') {
  const [, timeLimit] = /--time-limit[= ](\S+)/.exec(process.argv.join(' ')) ?? [];
  // With less inlining the search is compiled sooner, and runs almost as fast.
  if (Number(timeLimit) < QUICK_SECONDS) setFlagsFromString('--max-inlined-bytecode-size-cumulative=250');
  else warmUp();
  // By default V8 optimises much of HiGHS that runs only briefly, and that takes longer than it saves.
  setFlagsFromString('--wasm-tiering-budget=300000000');
}

const { runProgram } = await import('./program.ts');
await runProgram();
