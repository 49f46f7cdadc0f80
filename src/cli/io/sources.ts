import { BANDS } from '../../common/bands';
import { InputError } from '../../common/errors';
import type { Recording } from '../../sources/recording/open';
import type { SignalOptions } from '../options/signal';
import { dashed } from './output';
import { openRecordingAt } from './recordings';

interface Driver {
  /** With its article. */
  name: string;
  /** The flags that only another kind of source has, which would otherwise be ignored in silence. */
  refuses: (keyof SignalOptions)[];
  open(address: string, options: SignalOptions): Promise<Recording>;
}

const RTL_TCP: Driver = {
  name: 'rtl_tcp',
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
  refuses: ['frontEnd', 'gainDb', 'upconverterHz', 'errorPpm', 'biasTee'],
  open: (path, { freq, center, rate, format, channel, swapIq }) =>
    openRecordingAt(path, { centerHz: center, sampleRateHz: rate, format, channel, swapIq }, freq),
};

/** Opens SOURCE: a file, `-`, or rtl_tcp://HOST:PORT. */
export async function openSource(address: string, options: SignalOptions): Promise<Recording> {
  const driver = /^rtl[_-]?tcp:/i.test(address) ? RTL_TCP : RECORDING;
  const misplaced = driver.refuses.find((key) => options[key] !== undefined);
  if (misplaced) throw new InputError(`--${dashed(misplaced)} does not apply to ${driver.name}.`, 'Leave it out.');
  return driver.open(address, options);
}
