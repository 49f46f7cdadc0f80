import { basename } from 'node:path';
import { formatDuration, formatFixed, formatFrequency } from '../../common/format';
import { FRONT_ENDS, type FrontEndId } from '../../common/front-ends';
import type { SampleBlock, StreamFormat } from '../../common/samples';
import { extensionOf, namedSimulated, readFileName } from '../../sources/recording/file-name';
import { type RecordingPlan, recordingFiles } from '../../sources/recording/write';
import { openDongle } from '../../sources/rtlsdr/dongle';
import { DEFAULT_DONGLE_SETTINGS } from '../../sources/rtlsdr/settings';
import { peakLevelDbm } from '../../sources/virtual/antenna';
import { DEMO_SITES, type DemoSiteId } from '../../sources/virtual/demo-sites';
import { DEFAULT_SCENE, type Keying, type Scene } from '../../sources/virtual/scene';
import { VirtualDongle } from '../../sources/virtual/virtual-dongle';
import { printResult, warn } from '../io/output';
import { writeOutputs } from '../io/write';

export interface SimulateCommandOptions {
  duration: number;
  freq: number;
  keying: Keying;
  site: DemoSiteId;
  fieldUvm?: number;
  nullDb?: number;
  noiseUvm?: number;
  antennaFactor: number;
  loopAngle: number;
  turn: number;
  dbm?: number;
  frontEnd: FrontEndId;
  rate: number;
  gainDb: number;
  ppm: number;
  seed: number;
  json?: boolean;
}

function sceneFrom(options: SimulateCommandOptions): Scene {
  const site = DEMO_SITES[options.site].scene;
  return {
    ...DEFAULT_SCENE,
    frequencyHz: options.freq,
    keying: options.keying,
    fieldUvPerM: options.fieldUvm ?? site.fieldUvPerM,
    bearingDeg: site.bearingDeg,
    nullDepthDb: options.nullDb ?? site.nullDepthDb,
    noiseUvPerM: options.noiseUvm ?? site.noiseUvPerM,
    antennaFactorPerM: options.antennaFactor,
    loopHeadingDeg: site.bearingDeg + options.loopAngle,
    turnDegPerS: options.turn,
    generatorDbm: options.dbm ?? null,
    model: options.frontEnd,
    gainDb: options.gainDb,
    [FRONT_ENDS[options.frontEnd].kind === 'external' ? 'upconverterPpm' : 'crystalPpm']: options.ppm,
    seed: options.seed,
  };
}

/** Raw samples have no header, so only their name can say what they are. */
function warnOfBareName(path: string, { centerHz, sampleRateHz }: StreamFormat): void {
  const name = basename(path);
  if (path === '-' || /^(wav|sigmf)/.test(extensionOf(name))) return;
  const { center, sampleRate } = readFileName(name);
  if (namedSimulated(name) && sampleRate?.hz === sampleRateHz && center?.hz === Math.round(centerHz)) return;
  const fullName = `simulated_${Math.round(centerHz)}Hz_${sampleRateHz}sps.cu8`;
  warn(`Raw samples hold no rate, centre or mark of being simulated. A name like ${fullName} gives all three.`);
}

/** Writes in the format that the path ends in, or WAV to standard output. Returns the paths. */
async function writeRecording(
  path: string,
  plan: RecordingPlan,
  blocks: AsyncIterable<SampleBlock>,
): Promise<string[]> {
  const files = recordingFiles(path === '-' ? 'pipe.wav' : path, plan, blocks);
  const outputs = files.map(({ name, chunks }) => ({ path: path === '-' ? path : name, content: chunks }));
  await writeOutputs(outputs, 'simulation');
  return outputs.map((output) => output.path);
}

export async function runSimulate(out: string, options: SimulateCommandOptions): Promise<void> {
  const scene = sceneFrom(options);
  const { frontEnd, rate: sampleRateHz } = options;
  const settings = { ...DEFAULT_DONGLE_SETTINGS, frontEnd, sampleRateHz, biasTee: frontEnd === 'spyverter' };
  const dongle = await openDongle(new VirtualDongle(scene), settings, scene.frequencyHz);
  const { format, path } = dongle;
  const frames = Math.round(options.duration * sampleRateHz);
  const plan = { format, path, frames, tunedHz: scene.frequencyHz, flags: [], startTime: new Date() };
  const files = await writeRecording(out, plan, dongle.blocks()).finally(() => dongle.close());
  warnOfBareName(out, format);
  if (out === '-') return;

  const levelDbm = peakLevelDbm(scene);
  const result = {
    files,
    simulated: true,
    durationS: frames / sampleRateHz,
    sampleRateHz,
    centerHz: format.centerHz,
    frequencyHz: scene.frequencyHz,
    levelDbfs: levelDbm + scene.gainDb,
    levelDbm,
    fieldUvPerM: scene.generatorDbm === null ? scene.fieldUvPerM : null,
  };
  printResult(options.json, result, [
    ['Wrote', `${files.join(' and ')} (simulated)`],
    [
      'Samples',
      `${formatDuration(result.durationS)} at ${sampleRateHz / 1e6} MS/s around ${formatFrequency(format.centerHz)}`,
    ],
    ['Carrier', `${formatFrequency(scene.frequencyHz)}, ${scene.keying}`],
    ['Peak level', `${formatFixed(levelDbm, 2)} dBm, which is ${formatFixed(result.levelDbfs, 2)} dBFS`],
    ['Field', result.fieldUvPerM === null ? null : `${formatFixed(result.fieldUvPerM, 2)} µV/m`],
  ]);
}
