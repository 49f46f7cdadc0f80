import { wrapDeg } from '../../common/angles';
import { DEFAULT_DONGLE_SETTINGS } from '../../sources/rtlsdr/settings';
import { DEMO_SITES, type DemoSite, type DemoSiteId } from '../../sources/virtual/demo-sites';
import { DEFAULT_SCENE, type Scene } from '../../sources/virtual/scene';
import { nullTest } from './null-test.svelte';
import { receiver } from './receiver.svelte';
import { meterMeasure } from './timed-measure.svelte';

const SWEEP_DEG_PER_S = 18;

let siteId: DemoSiteId = $state('clean');
/** How far a sweep has come; null while there is none. */
let sweptDeg: number | null = $state(null);
let sweepTimer: ReturnType<typeof setInterval> | undefined;

function endSweep(): void {
  clearInterval(sweepTimer);
  sweptDeg = null;
}

/** The demo's world. Its scene is `receiver.scene`. */
export const demo = {
  /** Where the user stands; null outside the demo. */
  get site(): DemoSite | null {
    return receiver.scene && DEMO_SITES[siteId];
  },

  get headingDeg(): number {
    return wrapDeg((receiver.scene?.loopHeadingDeg ?? 0) + (sweptDeg ?? 0));
  },

  get sweeping(): boolean {
    return sweptDeg !== null;
  },

  turnTo(headingDeg: number): void {
    endSweep();
    receiver.setScene({ loopHeadingDeg: wrapDeg(headingDeg), turnDegPerS: 0 });
  },

  /** Turns the loop through this angle. The virtual dongle does the turning, since only it can do so smoothly. */
  sweep(angleDeg = 180): void {
    const fromDeg = demo.headingDeg;
    const startMs = performance.now();
    demo.turnTo(fromDeg);
    sweptDeg = 0;
    receiver.setScene({ turnDegPerS: SWEEP_DEG_PER_S });
    sweepTimer = setInterval(() => {
      sweptDeg = (SWEEP_DEG_PER_S * (performance.now() - startMs)) / 1000;
      if (sweptDeg >= angleDeg) demo.turnTo(fromDeg + angleDeg);
    }, 40);
  },

  start(): void {
    endSweep();
    siteId = 'clean';
    receiver.open({ kind: 'demo', scene: DEFAULT_SCENE, settings: DEFAULT_DONGLE_SETTINGS }, DEFAULT_SCENE.frequencyHz);
  },

  /** Arrives with the antenna connected and the loop on the transmitter, and with nothing left from the last site. */
  goTo(id: DemoSiteId): void {
    const { scene } = DEMO_SITES[id];
    endSweep();
    siteId = id;
    receiver.setScene({ ...scene, loopHeadingDeg: scene.bearingDeg, turnDegPerS: 0, generatorDbm: null });
    receiver.restart();
    meterMeasure.clear();
    nullTest.clear();
  },
};

// Lets a script change what the demo's controls do not: the dongle's gain, its faults, a generator on its input.
addEventListener('lfmeter:scene', (event) => receiver.setScene((event as CustomEvent<Partial<Scene>>).detail));
