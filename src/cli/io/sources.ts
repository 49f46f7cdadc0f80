import { BANDS } from '../../common/bands';
import { InputError } from '../../common/errors';
import type { Recording } from '../../sources/recording/open';
import type { SignalOptions } from '../options/signal';
import { openRecordingAt } from './recordings';

interface Driver {
  /** With its article. */
  name: string;
  takes(address: string): boolean;
  /** The flags that only another kind of source has, which would otherwise be ignored in silence. */
  refuses: (keyof SignalOptions)[];
  open(address: string, options: SignalOptions): Promise<Recording>;
}

const RTL_TCP: Driver = {
  name: 'rtl_tcp',
  takes: (address) => /^rtl[_-]?tcp:/i.test(address),
  refuses: ['format', 'channel', 'swapIq'],
  async open(address, { freq, center, rate, frontEnd, gainDb, upconverterHz, errorPpm, biasTee }) {
    const [{ openRtlTcpOver }, { connectTcp }] = await Promise.all([
      import('../../sources/rtl-tcp/client'),
      import('../../node/tcp'),
    ]);
    const tuning = { frequencyHz: freq ?? center ?? BANDS[0].highHz, centerHz: center, sampleRateHz: rate };
    return openRtlTcpOver(() => connectTcp(address), { ...tuning, frontEnd, gainDb, upconverterHz, errorPpm, biasTee });
  },
};

const RECORDING: Driver = {
  name: 'a recording',
  takes: () => true,
  refuses: ['frontEnd', 'gainDb', 'upconverterHz', 'errorPpm', 'biasTee'],
  open: (path, { freq, center, rate, format, channel, swapIq }) =>
    openRecordingAt(path, { centerHz: center, sampleRateHz: rate, format, channel, swapIq }, freq),
};

const DRIVERS = [RTL_TCP, RECORDING];

/** Opens SOURCE: a file, `-`, or rtl_tcp://HOST:PORT. */
export async function openSource(address: string, options: SignalOptions): Promise<Recording> {
  const driver = DRIVERS.find(({ takes }) => takes(address)) ?? RECORDING;
  const misplaced = driver.refuses.find((key) => options[key] !== undefined);
  if (misplaced) {
    const flag = `--${misplaced.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    throw new InputError(`${flag} does not apply to ${driver.name}.`, 'Leave it out.');
  }
  return driver.open(address, options);
}
