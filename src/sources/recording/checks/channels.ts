import { InputError } from '../../../common/errors';
import { type Contents, MissingFactsError, type RecordingOverrides } from '../contents';
import type { Selection } from '../encoding';
import { isRefuted, voteOnPairs } from './lines';
import { valuesOf } from './probe';

export interface ChannelChoice extends Selection {
  note?: string;
}

const IQ: Selection = { first: 0, count: 2 };

/** Decides which values of each frame are the signal. Audio taken for I/Q would read up to 6 dB wrong. */
export function chooseChannel(
  contents: Contents,
  stretches: Uint8Array[],
  overrides: RecordingOverrides,
): ChannelChoice {
  const wanted = overrides.channel;
  const { channels, complex } = contents.encoding;
  const count = complex ? 2 : 1;
  if (wanted === 'iq') {
    if (complex || channels >= 2) return IQ;
    throw new InputError(`${contents.file.name} has one channel, so it is not I/Q.`, 'Leave the channel unset.');
  }
  if (wanted !== undefined) {
    if (Number.isInteger(wanted) && wanted >= 1 && wanted <= channels) return { first: (wanted - 1) * count, count };
    const choice = channels === 1 ? 'It has only one.' : `Choose one from 1 to ${channels}.`;
    throw new InputError(`${contents.file.name} has no channel ${wanted}.`, choice);
  }
  if (channels === 1) return { first: 0, count };
  if (channels === 2 && !complex) {
    const tuned = (overrides.centerHz ?? contents.center ?? contents.centerIfComplex) !== undefined;
    return judgePair(
      contents,
      stretches.map((stretch) => valuesOf(stretch, contents.encoding, IQ)),
      tuned,
    );
  }
  return { first: 0, count, note: `The file has ${channels} ${complex ? 'I/Q ' : ''}channels; the first is measured.` };
}

/** A channel 40 dB below the other has nothing plugged in. */
const SILENT_RATIO = 1e-4;
/** I and Q trace a circle. Beyond this (axes 10 dB apart) the figure is too flat for any receiver. */
const FLATTEST_IQ = 0.82;

function judgePair(contents: Contents, pairs: Float32Array[], tuned: boolean): ChannelChoice {
  const { left, right, cross, steady } = measurePair(pairs);
  const total = left + right;
  // A carrier at 0 Hz stands still, at any angle, so the figure's shape says nothing.
  const shapeTells = total > 0 && steady < total / 2;
  const audio = (first: number, note: string): ChannelChoice => ({ first, count: 1, note });

  // A sound card's offset can outweigh a weak tone, but no receiver's I and Q move exactly alike.
  const mayBeAudio = shapeTells || (contents.meantAs !== 'iq' && steady < total * (1 - 1e-9));
  if (mayBeAudio && left === right && cross === left) {
    return audio(0, 'The two channels are identical, so they are audio, not I/Q.');
  }
  if (contents.meantAs === 'iq') return IQ;
  if (shapeTells && Math.min(left, right) < SILENT_RATIO * total) {
    return audio(left > right ? 0 : 1, `Only the ${left > right ? 'left' : 'right'} channel holds a signal: audio.`);
  }
  if (contents.meantAs === 'audio') return audio(0, 'The file has 2 audio channels; the first is measured.');
  const flat = shapeTells && Math.hypot(left - right, 2 * cross) > FLATTEST_IQ * total;
  // With a centre frequency, lines on both sides more likely mean a badly balanced receiver. The meter doubts those.
  if (flat || (!tuned && isRefuted(voteOnPairs(pairs).asIq))) {
    const { name } = contents.file;
    throw new MissingFactsError(name, ['channel'], `The two channels of ${name} look like stereo audio, not I/Q.`);
  }
  return { ...IQ, note: 'The two channels are read as I and Q.' };
}

/** Sums of squares and products; `steady` is the part that is DC. */
function measurePair(pairs: Float32Array[]): Record<'left' | 'right' | 'cross' | 'steady', number> {
  const sums = { left: 0, right: 0, cross: 0, steady: 0 };
  for (const values of pairs) {
    let [sumLeft, sumRight] = [0, 0];
    for (let i = 0; i < values.length; i += 2) {
      const left = values[i];
      const right = values[i + 1];
      sums.left += left * left;
      sums.right += right * right;
      sums.cross += left * right;
      sumLeft += left;
      sumRight += right;
    }
    sums.steady += (sumLeft ** 2 + sumRight ** 2) / (values.length / 2);
  }
  return sums;
}
