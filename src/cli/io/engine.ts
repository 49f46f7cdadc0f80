// Ways around V8's background compiler.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/**
 * Node 20 runs a long loop in slow code while another thread compiles it. The estimator has many such loops, and waiting
 * for the compiler halves its CPU time.
 */
export function waitForCompiledLoops(): void {
  if (process.version.startsWith('v20.')) setFlagsFromString('--no-concurrent-osr');
}

let done = false;

/**
 * Node 20 can hang for good as it exits: it waits for V8's background compiler, which may itself be waiting for a
 * garbage collection on the main thread. Collecting first frees the compiler, and leaves it room to finish.
 * See https://github.com/nodejs/node/issues/54918.
 */
export function avoidExitDeadlock(): void {
  if (done) return;
  done = true;
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc') as () => void;
  collectGarbage();
}

/** The same deadlock can come in mid-run, whenever the event loop is left with only V8's own work to wait for. */
export function keepingLoopAlive<Result>(work: Promise<Result>): Promise<Result> {
  const timer = setInterval(() => {}, 60_000);
  return work.finally(() => clearInterval(timer));
}
