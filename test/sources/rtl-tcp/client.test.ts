import { expect, test } from 'vitest';
import { InputError, measure } from '../../../src';
import { openRtlTcp } from '../../../src/node';
import { parseAddress } from '../../../src/node/tcp';
import { listen, rtlTcpServer, TONE } from '../../support/rtl-tcp';

const { frequencyHz } = TONE;

async function measured(address, options = {}, durationS = 1) {
  const source = await openRtlTcp(address, { frequencyHz, ...options });
  return measure(source, { frequencyHz, durationS }).finally(() => source.close());
}

test('a server that was left with its AGCs on reads true, on each connection', async () => {
  const server = await rtlTcpServer();
  for (let connection = 0; connection < 2; connection++) {
    server.spoil();
    const reading = await measured(server.address);
    expect(reading).toMatchObject({ flags: [], path: { device: null, frontEnd: 'direct-q', centerHz: 225_000 } });
    expect(reading.levelDbfs).toBeCloseTo(TONE.levelDbfs, 1);
    expect(reading.frequencyHz).toBeCloseTo(frequencyHz, 1);
    expect(server.state).toMatchObject({ rateHz: 1_024_000, manual: 1, agc: 0, ppm: 0, testMode: 0, biasTee: 0 });
  }
});

test.each([
  ['is slow to obey', { latency: 15 }, {}, []],
  ['was left in test mode', {}, { testMode: 1 }, []],
  ['has no test mode', { counts: false }, {}, [expect.stringContaining('did not confirm')]],
])('a server that %s reads true from the first sample', async (_, kind, left, notes) => {
  const server = await rtlTcpServer(kind);
  Object.assign(server.state, left);
  const source = await openRtlTcp(server.address, { frequencyHz });
  const reading = await measure(source, { frequencyHz, durationS: 0.25 }).finally(() => source.close());
  expect(reading.levelDbfs).toBeCloseTo(TONE.levelDbfs, 1);
  expect([source.info.notes, server.state.testMode]).toEqual([notes, 0]);
});

test('one that obeys only after the measuring has begun gives an error, not a level', async () => {
  await expect(measured((await rtlTcpServer({ latency: 24 })).address)).rejects.toThrow('so slow');
});

test('an upconverter gets its offset, librtlsdr’s figure for the gain, and power only while it is open', async () => {
  const server = await rtlTcpServer();
  const source = await openRtlTcp(server.address, { frequencyHz, frontEnd: 'spyverter', gainDb: 28, biasTee: true });
  expect(server.state).toMatchObject({ direct: 0, centerHz: 120_225_000, gain: 297, biasTee: 1 });
  await expect(measure(source)).rejects.toThrow('durationS');
  await source.close();
  expect(server.state.biasTee).toBe(0);
});

test('a server that falls silent while it is being set up is left with its bias tee off', async () => {
  const server = await rtlTcpServer({ drops: (count) => count > 0 });
  await expect(openRtlTcp(server.address, { frequencyHz, biasTee: true })).rejects.toThrow('stopped sending');
  expect(server.state).toMatchObject({ biasTee: 0, testMode: 0 });
});

test('an R828D is taken for a V4, and that is said', async () => {
  const source = await openRtlTcp((await rtlTcpServer({ tuner: 6, hears: 0 })).address, { frequencyHz });
  const reading = await measure(source, { frequencyHz, durationS: 0.5 }).finally(() => source.close());
  expect(reading.levelDbfs).toBeCloseTo(TONE.levelDbfs, 1);
  expect(source.info.notes[0]).toContain('V4');
});

test('one lost buffer just before the end is a gap', async () => {
  let sent = -Infinity;
  const { address } = await rtlTcpServer({ drops: () => ++sent === 6 });
  const source = await openRtlTcp(address, { frequencyHz });
  sent = 0;
  expect(await measure(source, { frequencyHz, durationS: 1 }).finally(() => source.close())).toMatchObject({
    flags: expect.arrayContaining(['gap']),
    doubtful: true,
  });
});

test('a refused connection says how to start rtl_tcp', async () => {
  const { address, stop } = await rtlTcpServer();
  stop();
  await expect(measured(address)).rejects.toThrow(/refused.*-a 0\.0\.0\.0/);
});

test('a dropped connection is an error, not a short reading', async () => {
  const { address, stop } = await rtlTcpServer({ drops: (count) => count === 16 && stop() });
  await expect(measured(address, {}, 5)).rejects.toThrow(/connection .* was lost/);
});

test.each([
  ['another service', (socket) => socket.write('SSH-2.0-OpenSSH_9.2\r\n'), /is not rtl_tcp/],
  ['one that hangs up', (socket) => socket.end(), /hung up/],
  ['one that is busy', () => {}, /one client at a time/],
])('%s is named, and is sent nothing', async (_, serve, words) => {
  let received = 0;
  const { address } = await listen((socket) => serve(socket.on('data', ({ length }) => (received += length))));
  await expect(measured(address)).rejects.toThrow(words);
  expect(received).toBe(0);
});

test('an address may leave out its port, and a bad one is refused', () => {
  expect(parseAddress('rtl_tcp://pi.local')).toEqual({ host: 'pi.local', port: 1234 });
  expect(parseAddress('rtl_tcp://[::1]:7373/')).toEqual({ host: '[::1]', port: 7373 });
  for (const bad of ['rtl_tcp://', 'rtl_tcp://pi:0', 'rtl_tcp://pi:70000', 'rtl_tcp://pi:x', 'rtl_tcp:pi']) {
    expect(() => parseAddress(bad)).toThrow(InputError);
  }
});
