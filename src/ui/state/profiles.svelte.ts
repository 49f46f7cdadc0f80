import * as v from 'valibot';
import { applyCalibration, type Calibrated, type Mismatch, profileDifferences } from '../../calibration/apply';
import { demoProfile } from '../../calibration/demo-profile';
import type { PathDifference } from '../../calibration/path-match';
import type { Profile } from '../../calibration/profile';
import { messageOf } from '../../common/errors';
import { centerFor } from '../../sources/rtlsdr/frequency-plan';
import { DEFAULT_DONGLE_SETTINGS } from '../../sources/rtlsdr/settings';
import { DEFAULT_SCENE } from '../../sources/virtual/scene';
import { onChange } from '../../storage/changes';
import { listProfiles } from '../../storage/profiles';
import { Remembered } from '../kit/remembered.svelte';
import type { Needs } from './app-state';

/** Each has its own choice, so that playing with the demo never displaces a real calibration. */
type World = 'real' | 'simulated';
const worldOf = ({ path }: Profile): World => (path.simulated ? 'simulated' : 'real');

const choice = (world: World): Remembered<string | null> =>
  new Remembered<string | null>(`calibration.${world}`, v.nullable(v.string()), null);

/** It holds for the virtual dongle as the demo starts it. */
function demoProfileFor(device: string): Profile {
  const { frequencyHz, gainDb, antennaFactorPerM } = DEFAULT_SCENE;
  const { frontEnd, sampleRateHz } = DEFAULT_DONGLE_SETTINGS;
  const path = { simulated: true, device, frontEnd, gainDb: null, sampleRateHz, centerHz: centerFor(frequencyHz) };
  return demoProfile({ path, frequencyHz, dbmAt0Dbfs: -gainDb, antennaFactorPerM });
}

/** The stored calibrations, and which of them is in force. */
export class Profiles {
  readonly #app: Needs<'receiver'>;
  /** Newest first; null until they have been read. */
  all: readonly Profile[] | null = $state.raw(null);
  /** Why some or all of them could not be read. */
  problems: readonly string[] = $state.raw([]);

  readonly #chosenId = { real: choice('real'), simulated: choice('simulated') };
  readonly #demoDevice = $derived.by(() => {
    const { scene, opened } = this.#app.receiver;
    const asShipped =
      scene?.gainDb === DEFAULT_SCENE.gainDb && scene.antennaFactorPerM === DEFAULT_SCENE.antennaFactorPerM;
    return asShipped ? opened?.path.device : null;
  });
  readonly #demo = $derived(this.#demoDevice ? demoProfileFor(this.#demoDevice) : null);

  /** The one that readings go through. It may not fit the receiver: see `differences`. */
  readonly inForce: Profile | null = $derived.by(() => {
    // Until the store is read, the demo's own must not stand in for one that the user chose.
    if (this.all === null && this.#chosenId.simulated.current !== null) return null;
    const [real, simulated] = [this.#chosen('real'), this.#chosen('simulated')];
    return this.#app.receiver.opened?.path.simulated ? (simulated ?? this.#demo ?? real) : (real ?? simulated);
  });

  /** How the receiver, as it is set now, differs from the profile in force. */
  readonly differences: PathDifference[] = $derived(this.inForce ? this.differencesFrom(this.inForce) : []);

  constructor(app: Needs<'receiver'>) {
    this.#app = app;
    onChange(({ kind }) => void (kind === 'profiles' && this.reload()));
    void this.reload();
  }

  /** Puts a level from the open source through the profile in force. Null with no profile, or no source. */
  apply(level: { levelDbfs: number; frequencyHz: number }): Calibrated | Mismatch | null {
    return (
      this.inForce && this.#app.receiver.opened && applyCalibration(this.inForce, level, this.#app.receiver.opened.path)
    );
  }

  differencesFrom(profile: Profile): PathDifference[] {
    return this.#app.receiver.opened
      ? profileDifferences(profile, this.#app.receiver.opened.path, this.#app.receiver.frequencyHz)
      : [];
  }

  isChosen(profile: Profile): boolean {
    return this.#chosenId[worldOf(profile)].current === profile.id;
  }

  setChosen(profile: Profile, chosen: boolean): void {
    if (chosen !== this.isChosen(profile)) this.#chosenId[worldOf(profile)].current = chosen ? profile.id : null;
  }

  async reload(): Promise<void> {
    try {
      const { items, unreadable } = await listProfiles();
      this.all = items;
      this.problems = unreadable.map(({ reason }) => reason);
    } catch (error) {
      this.all ??= [];
      this.problems = [messageOf(error)];
    }
  }

  #chosen(world: World): Profile | null {
    return this.all?.find(({ id }) => id === this.#chosenId[world].current) ?? null;
  }
}
