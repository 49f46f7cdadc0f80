import { wrapDeg } from '../../common/angles';
import { DEFAULT_DONGLE_SETTINGS } from '../../sources/rtlsdr/settings';
import { DEMO_SITES, type DemoSite, type DemoSiteId } from '../../sources/virtual/demo-sites';
import { DEFAULT_SCENE } from '../../sources/virtual/scene';
import type { Needs } from './app-state';

const SWEEP_DEG_PER_S = 18;

/** The demo's world. Its scene is the receiver's. */
export class Demo {
  readonly #app: Needs<'meterMeasure' | 'nullTest' | 'receiver'>;
  #siteId: DemoSiteId = $state('clean');
  /** How far a sweep has come; null while there is none. */
  #sweptDeg: number | null = $state(null);
  #sweepTimer: ReturnType<typeof setInterval> | undefined;

  constructor(app: Needs<'meterMeasure' | 'nullTest' | 'receiver'>) {
    this.#app = app;
  }

  /** Where the user stands; null outside the demo. */
  get site(): DemoSite | null {
    return this.#app.receiver.scene && DEMO_SITES[this.#siteId];
  }

  get headingDeg(): number {
    return wrapDeg((this.#app.receiver.scene?.loopHeadingDeg ?? 0) + (this.#sweptDeg ?? 0));
  }

  get sweeping(): boolean {
    return this.#sweptDeg !== null;
  }

  turnTo(headingDeg: number): void {
    this.#endSweep();
    this.#app.receiver.setScene({ loopHeadingDeg: wrapDeg(headingDeg), turnDegPerS: 0 });
  }

  /** Turns the loop through this angle. The virtual dongle does the turning, since only it can do so smoothly. */
  sweep(angleDeg = 180): void {
    const fromDeg = this.headingDeg;
    const startMs = performance.now();
    this.turnTo(fromDeg);
    this.#sweptDeg = 0;
    this.#app.receiver.setScene({ turnDegPerS: SWEEP_DEG_PER_S });
    this.#sweepTimer = setInterval(() => {
      this.#sweptDeg = (SWEEP_DEG_PER_S * (performance.now() - startMs)) / 1000;
      if (this.#sweptDeg >= angleDeg) this.turnTo(fromDeg + angleDeg);
    }, 40);
  }

  start(): void {
    this.#endSweep();
    this.#siteId = 'clean';
    this.#app.receiver.open(
      { kind: 'demo', scene: DEFAULT_SCENE, settings: DEFAULT_DONGLE_SETTINGS },
      DEFAULT_SCENE.frequencyHz,
    );
  }

  /** Arrives with the antenna connected and the loop on the transmitter, and with nothing left from the last site. */
  goTo(id: DemoSiteId): void {
    const { scene } = DEMO_SITES[id];
    this.#endSweep();
    this.#siteId = id;
    this.#app.receiver.setScene({ ...scene, loopHeadingDeg: scene.bearingDeg, turnDegPerS: 0, generatorDbm: null });
    this.#app.receiver.restart();
    this.#app.meterMeasure.clear();
    this.#app.nullTest.clear();
  }

  #endSweep(): void {
    clearInterval(this.#sweepTimer);
    this.#sweptDeg = null;
  }
}
