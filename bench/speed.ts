import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { median } from '../src/dsp/statistics';
import { CARRIER, dongleSeconds, FORMAT, isRight } from './dongle-signal';
import { wideSearch } from './wide-search';

const SECONDS = 300;
const ROUNDS = 5;
const MAX_MEMORY_MB = 200;
/** @jtarrio/signals needs it, and Node 20 has it only behind a flag. */
const RELAXED_SIMD = process.version.startsWith('v20.') ? ['--experimental-wasm-relaxed-simd'] : [];

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const node = (...args) => [process.execPath, '--import', new URL('report-usage.js', import.meta.url).href, ...args];

const STATED = ['--format', 'cu8', '--rate', FORMAT.sampleRateHz, '--center', FORMAT.centerHz, '--json'];
const measure = (file, flags) => node(beside('../dist/node/cli.js'), 'measure', file, ...STATED, ...flags);
const WAYS = [
  { name: 'lfmeter measure --freq', flags: ['--freq', CARRIER.frequencyHz], timesAsFast: 6 },
  // The peers are told the frequency and filter one band. This filters two, and searches them.
  { name: 'lfmeter measure, searching both bands', flags: [], timesAsFast: 3.5 },
];

/** Runs a whole process, and returns its CPU time (user and system, all threads) and its peak memory. */
async function run([command, ...args], input = []) {
  // Where this is set, Node parses all its root certificates at every start, which is no work of the program's.
  const child = spawn(command, args.map(String), { env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined } });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
    // If the child dies early, its own message says why.
    pipeline(input, child.stdin).catch(() => {}),
  ]);
  const usage = /^usage (\S+) (\S+)$/m.exec(stderr);
  if (status !== 0 || !usage) throw new Error(`${command} ${args.join(' ')} failed:\n${stderr}`);
  return { stdout, cpuS: Number(usage[1]), peakMb: (usage[2] * 1024) / 1e6 };
}

/** The commands take turns, so that a busy spell hits all alike. Returns the runs of each. */
async function race(commands) {
  const runs = commands.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [n, command] of commands.entries()) runs[n].push(await run(command));
  }
  return runs;
}

const pythonWithGnuRadio = () =>
  ['python3', '/usr/bin/python3'].find((python) => spawnSync(python, ['-c', 'import gnuradio.filter']).status === 0);

const spread = (values, decimals) =>
  [Math.min(...values), Math.max(...values)].map((value) => value.toFixed(decimals)).join(' to ');

function timing(runs) {
  const timesS = runs.map(({ cpuS }) => cpuS);
  const rate = (SECONDS * FORMAT.sampleRateHz) / median(timesS) / 1e6;
  return `${median(timesS).toFixed(2)} s of CPU (${spread(timesS, 2)}), ${rate.toFixed(0)} MS/s`;
}

export async function* speed() {
  const folder = await mkdtemp(join(tmpdir(), 'lfmeter-bench-'));
  try {
    const file = join(folder, 'samples.bin');
    await writeFile(file, dongleSeconds(SECONDS));
    const python = pythonWithGnuRadio();
    const peerArgs = [file, CARRIER.frequencyHz - FORMAT.centerHz];
    const results = await race([
      ...WAYS.map(({ flags }) => measure(file, flags)),
      ...(python ? [[python, beside('peer-gnuradio.py'), ...peerArgs]] : []),
      node(...RELAXED_SIMD, beside('peer-signals.js'), ...peerArgs),
    ]);
    const [signals, gnuRadio] = results.slice(WAYS.length).reverse();

    yield gnuRadio
      ? { name: `GNU Radio ${gnuRadio[0].stdout.trim()}, only down to 4 kS/s`, found: timing(gnuRadio) }
      : { name: 'GNU Radio', found: 'not found; on Debian or Ubuntu: sudo apt install gnuradio', holds: false };
    yield { name: '@jtarrio/signals, only down to 4 kS/s', found: timing(signals) };
    for (const [n, { name, timesAsFast }] of WAYS.entries()) {
      const runs = results[n];
      const peakMb = Math.max(...runs.map((run) => run.peakMb));
      const { levelDbfs } = JSON.parse(runs[0].stdout);
      const ratios = gnuRadio?.map(({ cpuS }, round) => cpuS / runs[round].cpuS);
      const compared = ratios ? `, ${median(ratios).toFixed(1)} times as fast (${spread(ratios, 1)})` : '';
      yield {
        name,
        target: `≥ ${timesAsFast} times as fast as GNU Radio in the median of ${ROUNDS} pairs, < ${MAX_MEMORY_MB} MB`,
        found: `${timing(runs)}${compared}, ${peakMb.toFixed(0)} MB, reads ${levelDbfs?.toFixed(2)} dBFS`,
        holds: Boolean(ratios) && median(ratios) >= timesAsFast && peakMb < MAX_MEMORY_MB && isRight(levelDbfs),
      };
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  // A fast search counts only if it chooses well.
  yield* wideSearch();
}

/** Ten times the length, through a pipe, which spares 6 GB of disk. */
export async function* memory() {
  for (const { name, flags } of WAYS) {
    const { peakMb, stdout } = await run(measure('-', flags), dongleSeconds(10 * SECONDS));
    const { levelDbfs } = JSON.parse(stdout);
    yield {
      name: `${name}, ${10 * SECONDS} s`,
      target: `< ${MAX_MEMORY_MB} MB`,
      found: `${peakMb.toFixed(0)} MB, reads ${levelDbfs?.toFixed(2)} dBFS`,
      holds: peakMb < MAX_MEMORY_MB && isRight(levelDbfs),
    };
  }
}
