import { InputError } from '../../common/errors';
import { FRONT_ENDS } from '../../common/front-ends';
import type { SampleBlock } from '../../common/samples';
import { Backlog } from '../backlog';
import type { Recording } from '../recording/open';
import { centerFor } from '../rtlsdr/frequency-plan';
import { checkSettings, correctionHz, type DongleOptions, settingsFrom, signalPathOf } from '../rtlsdr/settings';
import { BUFFER_BYTES, encode, endsInCounter, GREETING_BYTES, setUpCommands, tunerOf } from './protocol';

/** A connection that could not be made, or was lost. Trying again later may help. */
export class LinkError extends InputError {
  override readonly name = 'LinkError';
}

/** A connection to a server. */
export interface Link {
  /** Such as "rtl_tcp://pi:1234". */
  readonly name: string;
  /** Exactly so many bytes, in memory of their own; or why they did not come. */
  read(length: number): Promise<Uint8Array | 'closed' | 'silent'>;
  write(bytes: Uint8Array): void;
  /** Sends what was written first. */
  close(): Promise<void>;
}

/** A server that has shown no counter within these 5 MiB, which is 2.5 s at 1.024 MS/s, is taken to have none. */
const SETTLING_BUFFERS = 20;

/** Sets up the dongle behind an rtl_tcp server. No register can be read back. */
export async function openRtlTcpOver(
  connect: () => Promise<Link>,
  options: DongleOptions & { centerHz?: number },
): Promise<Recording> {
  const { frequencyHz, centerHz = centerFor(frequencyHz) } = options;
  const settings = settingsFrom(options);
  checkSettings(settings);
  const link = await connect();
  let [inUse, confirmed] = [false, false];
  async function close(): Promise<void> {
    if (inUse && settings.biasTee) link.write(encode([['biasTee', 0]]));
    if (inUse && !confirmed) link.write(encode([['testMode', 0]]));
    inUse = false;
    await link.close();
  }

  try {
    const tuner = await greet(link);
    // A V4 hears nothing in direct sampling, and shows only by its tuner.
    const takenForV4 = options.frontEnd === undefined && tuner === 'R828D';
    const frontEnd = FRONT_ENDS[takenForV4 ? 'blog-v4' : settings.frontEnd];
    link.write(encode(setUpCommands(frontEnd, settings, centerHz)));
    inUse = true;
    confirmed = await settle(link);

    const { sampleRateHz } = settings;
    const [backlog, bufferMs] = [new Backlog(), (1000 * BUFFER_BYTES) / 2 / sampleRateHz];
    return {
      live: true,
      format: {
        sampleRateHz,
        centerHz: centerHz - correctionHz(frontEnd, settings, frequencyHz),
        real: false,
        bits: 8,
      },
      path: { simulated: false, device: null, ...signalPathOf(frontEnd, settings, centerHz) },
      info: {
        name: link.name,
        description: `rtl_tcp, ${tuner} tuner, ${frontEnd.name}`,
        channels: 2,
        durationS: null,
        startTime: new Date().toISOString(),
        rateOrigin: 'the dongle’s settings',
        centerOrigin: 'the dongle’s settings',
        tunedHz: null,
        notes: [
          !confirmed && UNCONFIRMED,
          takenForV4 && TAKEN_FOR_V4,
          frontEnd.kind !== 'direct' && COARSE_TUNER,
        ].filter((note) => note !== false),
      },
      flags: () => [],
      async *blocks(): AsyncGenerator<SampleBlock> {
        try {
          for (;;) {
            const buffer = await readBuffer(link);
            if (endsInCounter(buffer)) throw tooSlow(link);
            yield* backlog.push(buffer, bufferMs, performance.now());
          }
        } catch (error) {
          if (inUse) throw error;
        }
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

const UNCONFIRMED = 'The server did not confirm that it took the settings. Check it with a known attenuator.';
const TAKEN_FOR_V4 =
  'The dongle has an R828D, so it is taken for a Blog V4. Its rtl_tcp must be one that knows the V4.';
const COARSE_TUNER =
  'rtl_tcp tunes in steps and does not report them, so frequencies may be tens of hertz off. If the carrier is not found, search 100 Hz.';

async function greet(link: Link): Promise<string> {
  const greeting = await link.read(GREETING_BYTES);
  if (typeof greeting === 'string') {
    throw new LinkError(
      `${link.name} ${greeting === 'silent' ? 'sent no greeting' : 'hung up with no greeting'}: it is busy, or it is not rtl_tcp.`,
      'rtl_tcp serves one client at a time. Close any other, and check the port.',
    );
  }
  const tuner = tunerOf(greeting);
  if (!tuner)
    throw new LinkError(`What answers at ${link.name} is not rtl_tcp.`, 'Check the port, which is usually 1234.');
  return tuner;
}

const tooSlow = ({ name }: Link): LinkError =>
  new LinkError(
    `${name} was so slow to take its settings that its samples cannot be trusted.`,
    'Stop other work on that computer, and try again.',
  );

/**
 * Discards the samples from before the settings act. Commands get no answer, but are obeyed in order, and in test mode
 * the chip sends a counter in place of samples. So when a counter has come and gone, all before it has been done.
 * Returns whether it came.
 */
async function settle(link: Link): Promise<boolean> {
  async function discardUntil(counter: boolean): Promise<boolean> {
    for (let count = 0; count < SETTLING_BUFFERS; count++) {
      if (endsInCounter(await readBuffer(link)) === counter) return true;
    }
    return false;
  }
  // The last client may have left one running.
  if (!(await discardUntil(false))) throw tooSlow(link);
  link.write(encode([['testMode', 1]]));
  if (!(await discardUntil(true))) return false;
  link.write(encode([['testMode', 0]]));
  if (!(await discardUntil(false))) throw tooSlow(link);
  return true;
}

async function readBuffer(link: Link): Promise<Uint8Array> {
  const buffer = await link.read(BUFFER_BYTES);
  if (typeof buffer !== 'string') return buffer;
  throw new LinkError(
    buffer === 'silent' ? `${link.name} has stopped sending samples.` : `The connection to ${link.name} was lost.`,
    'Check the network, and that rtl_tcp and its dongle are still running.',
  );
}
