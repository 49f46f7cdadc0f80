import {
  decimalsFor,
  digitsFor,
  formatFixed,
  formatFrequency,
  formatSignificant,
  formatUncertainty,
} from '../../../common/format';
import type { measurementJson } from '../measure';
import type { Flag } from '../signal';

type Measured = ReturnType<typeof measurementJson>;

/** One interval: the keys of `measure`, and when it began. In an outage, whatever was not measured is null. */
export type Line = { [Key in Exclude<keyof Measured, 'flags'>]: Measured[Key] | null } & {
  flags: (Flag | 'outage')[];
  time: string | null;
  offsetS: number;
  /** Why there is no reading; null if there is one. */
  outage: string | null;
};

/** An outage says nothing of the carrier, so unlike "no carrier" it has no upper limit. */
export const outageLine = (time: string | null, offsetS: number, outage: string): Line => ({
  time,
  offsetS,
  detected: false,
  frequencyHz: null,
  levelDbfs: null,
  meanLevelDbfs: null,
  uncertaintyDb: null,
  upperLimitDbfs: null,
  noiseDbfsPerHz: null,
  durationS: null,
  sampleRateHz: null,
  centerHz: null,
  levelDbm: null,
  fieldUvPerM: null,
  flags: ['outage'],
  doubtful: true,
  signals: [],
  mirror: null,
  searched: null,
  sampleRateFrom: null,
  centerFrom: null,
  simulated: false,
  outage,
});

function levelWords({
  outage,
  frequencyHz,
  levelDbfs,
  uncertaintyDb,
  upperLimitDbfs,
  levelDbm,
  fieldUvPerM,
}: Line): string[] {
  if (outage !== null) return [outage];
  if (frequencyHz === null || levelDbfs === null || uncertaintyDb === null) {
    return [`no carrier; below ${formatFixed(upperLimitDbfs ?? 0, 1)} dBFS`];
  }
  const db = (value: number): string => formatFixed(value, decimalsFor(uncertaintyDb));
  return [
    formatFrequency(frequencyHz, 2),
    `${db(levelDbfs)} dBFS ${formatUncertainty(uncertaintyDb)}`,
    levelDbm === null ? '' : `${db(levelDbm)} dBm`,
    fieldUvPerM === null ? '' : `${formatSignificant(fieldUvPerM, digitsFor(uncertaintyDb))} µV/m`,
  ];
}

export function describeLine(line: Line): string {
  const when = line.time?.replace(/\.\d+/, '') ?? `${Number(line.offsetS.toFixed(3))} s`.padStart(8);
  const notes = [...line.flags, ...(line.simulated ? ['simulated'] : [])].join(', ');
  return [when, ...levelWords(line), notes && `(${notes})`].filter(Boolean).join('  ');
}
