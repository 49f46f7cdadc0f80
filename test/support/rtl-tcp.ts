import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';

const BUFFER_FRAMES = 2 ** 17;
const COMMANDS = {
  1: 'centerHz',
  2: 'rateHz',
  3: 'manual',
  4: 'gain',
  5: 'ppm',
  7: 'testMode',
  8: 'agc',
  9: 'direct',
  14: 'biasTee',
};

export const TONE = { frequencyHz: 137_779, levelDbfs: -30 };

/** Serves on loopback until the test ends. `stop` and `start` take it off its port and put it back. */
export async function listen(onConnection) {
  const sockets = new Set();
  const server = createServer((socket) => {
    sockets.add(socket.on('error', () => {}));
    onConnection(socket);
  });
  const start = (port) => once(server.listen(port, '127.0.0.1'), 'listening');
  const stop = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  await start(0);
  onTestFinished(stop);
  const { port } = server.address();
  return { address: `rtl_tcp://127.0.0.1:${port}`, stop, start: () => start(port) };
}

/** A tone that only the right mode hears, and that any AGC brings up to −6 dBFS. */
function bufferOf({ centerHz, rateHz, manual, agc, direct, testMode }, firstFrame, hears) {
  if (testMode) return new Uint8Array(2 * BUFFER_FRAMES).map((_, index) => index);
  const amplitude = direct !== hears ? 0 : agc || !manual ? 64 : 127.5 * 10 ** (TONE.levelDbfs / 20);
  const step = (2 * Math.PI * (TONE.frequencyHz - centerHz)) / rateHz;
  const [stepRe, stepIm] = [Math.cos(step), Math.sin(step)];
  let [re, im] = [amplitude * Math.cos(step * firstFrame), amplitude * Math.sin(step * firstFrame)];
  let seed = firstFrame + 1;
  const noise = () => ((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >> 8) / 2 ** 22;
  const bytes = new Uint8ClampedArray(2 * BUFFER_FRAMES);
  for (let i = 0; i < bytes.length; i += 2) {
    bytes[i] = 127.5 + re + noise();
    bytes[i + 1] = 127.5 + im + noise();
    const next = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    re = next;
  }
  return new Uint8Array(bytes.buffer);
}

/**
 * An rtl_tcp whose last client left everything wrong. Its settings outlive each connection, and act `latency` buffers late.
 * It sends as the clock runs, and leaves out the buffers whose numbers `drops` picks.
 */
export async function rtlTcpServer({
  tuner = 5,
  hears = 2,
  latency = 2,
  counts = true,
  drops = (count) => count < 0,
} = {}) {
  const LEFT = {
    centerHz: 225_000,
    rateHz: 2_048_000,
    manual: 0,
    gain: 0,
    ppm: 57,
    testMode: 0,
    agc: 1,
    direct: 1,
    biasTee: 1,
  };
  const state = { ...LEFT };
  const server = await listen((socket) => {
    const acting = Array(latency).fill({ ...state });
    let [pending, dueMs, count] = [Buffer.alloc(0), performance.now(), 0];
    socket.write(Buffer.from([...Buffer.from('RTL0'), 0, 0, 0, tuner, 0, 0, 0, 29]));
    socket.on('data', (chunk) => {
      for (pending = Buffer.concat([pending, chunk]); pending.length >= 5; pending = pending.subarray(5)) {
        if (pending[0] in COMMANDS) state[COMMANDS[pending[0]]] = pending.readUInt32BE(1);
      }
    });
    (function send() {
      if (socket.destroyed) return;
      acting.push({ ...state });
      const now = acting.shift();
      if (!drops(count))
        socket.write(bufferOf({ ...now, testMode: counts && now.testMode }, count * BUFFER_FRAMES, hears));
      count++;
      dueMs += (1000 * BUFFER_FRAMES) / now.rateHz;
      setTimeout(send, dueMs - performance.now());
    })();
  });
  return { ...server, state, spoil: () => Object.assign(state, LEFT) };
}
