import { toRadians } from '../../common/angles';
import { amplitudeToDb, dbToAmplitude, dbuvToDbm } from '../../common/decibels';
import type { Keying, Scene, Station } from './scene';

/** A carrier at the antenna socket, as a phasor in √mW. */
export interface Carrier {
  frequencyHz: number;
  re: number;
  im: number;
}

/** "TEST" in Morse, one character for each dot's length. */
const MESSAGE = '1110001000101010001110000000';
const DOT_S = { cw: 0.1, qrss: 3 };
const KEY_RISE_S = 0.002;
/** The loop follows a new heading as a hand would, so that a dial's steps make no clicks. */
const LOOP_LAG_S = 0.03;
const OTHER_STATIONS_NULL_DB = 25;
const ROOT_MW_PER_UV = dbToAmplitude(dbuvToDbm(0));

function keyDown(keying: Keying, timeS: number): boolean {
  if (keying === 'steady' || keying === 'off') return keying === 'steady';
  return MESSAGE[Math.floor(timeS / DOT_S[keying]) % MESSAGE.length] === '1';
}

/** The level at the antenna socket with the key down and the loop on its peak. */
export const peakLevelDbm = ({ generatorDbm, fieldUvPerM, antennaFactorPerM }: Scene): number =>
  generatorDbm ?? dbuvToDbm(amplitudeToDb(fieldUvPerM / antennaFactorPerM));

const shortestTurnDeg = (deg: number): number => deg - 360 * Math.round(deg / 360);

/** The loop, or the generator in its place, as time passes. */
export class Antenna {
  private timeS = 0;
  private key: number;
  private headingDeg: number;
  /** Where the loop is being turned to. */
  private aimDeg: number;

  constructor(private scene: Scene) {
    this.key = Number(keyDown(scene.keying, 0));
    this.headingDeg = this.aimDeg = scene.loopHeadingDeg;
  }

  /** The loop stays wherever it has turned to, unless the heading is a new one or its turning is stopped. */
  setScene(scene: Scene): void {
    const stopped = this.scene.turnDegPerS !== 0 && scene.turnDegPerS === 0;
    if (stopped || scene.loopHeadingDeg !== this.scene.loopHeadingDeg) {
      this.aimDeg = this.headingDeg + shortestTurnDeg(scene.loopHeadingDeg - this.headingDeg);
    }
    this.scene = scene;
  }

  advance(seconds: number): void {
    const turnedDeg = this.scene.turnDegPerS * seconds;
    this.timeS += seconds;
    this.aimDeg += turnedDeg;
    this.headingDeg += turnedDeg;
    this.headingDeg += (this.aimDeg - this.headingDeg) * Math.min(1, seconds / LOOP_LAG_S);
    this.key += (Number(keyDown(this.scene.keying, this.timeS)) - this.key) * Math.min(1, seconds / KEY_RISE_S);
    // Left to decay for ever, the key would reach denormal numbers, which are very slow.
    if (this.key < 1e-9) this.key = 0;
  }

  /** The transmitter or generator first, then the other stations, then its harmonics. */
  carriers(): Carrier[] {
    const { scene } = this;
    if (scene.generatorDbm !== null) {
      return [{ frequencyHz: scene.frequencyHz, re: this.key * dbToAmplitude(scene.generatorDbm), im: 0 }];
    }
    const own = this.pickUp(scene, scene.nullDepthDb, this.key);
    return [
      own,
      ...scene.otherStations.map((station) => this.pickUp(station, OTHER_STATIONS_NULL_DB, 1)),
      ...Array.from({ length: scene.oddHarmonics }, (_, i) => ({ ...own, frequencyHz: (2 * i + 3) * own.frequencyHz })),
    ];
  }

  get noiseMwPerHz(): number {
    const { generatorDbm, noiseUvPerM, antennaFactorPerM } = this.scene;
    return generatorDbm === null ? ((noiseUvPerM / antennaFactorPerM) * ROOT_MW_PER_UV) ** 2 : 0;
  }

  /** A figure of eight. Re-radiation comes from the side and out of phase, so no heading cancels it. */
  private pickUp({ frequencyHz, fieldUvPerM, bearingDeg }: Station, nullDepthDb: number, key: number): Carrier {
    const peak = (key * fieldUvPerM * ROOT_MW_PER_UV) / this.scene.antennaFactorPerM;
    const angle = toRadians(this.headingDeg - bearingDeg);
    return { frequencyHz, re: peak * Math.cos(angle), im: peak * Math.sin(angle) * dbToAmplitude(-nullDepthDb) };
  }
}
