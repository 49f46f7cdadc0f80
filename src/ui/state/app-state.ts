// The app's state is made once, from what it needs of the browser, and handed down to the views by context.
import { createContext } from 'svelte';
import { Demo } from './demo.svelte';
import { type Drafts, draftsOf } from './draft.svelte';
import { Edits } from './edits.svelte';
import { Gps } from './gps.svelte';
import type { MeterWorker } from './meter-worker';
import { NullTest } from './null-test.svelte';
import { Persistence } from './persistence.svelte';
import { Profiles } from './profiles.svelte';
import { PathToHere } from './path-to-here.svelte';
import { LastReceipt } from './receipt.svelte';
import { Receiver } from './receiver.svelte';
import { Recorder } from './recorder.svelte';
import { Shown } from './shown.svelte';
import { type Visiting, visitingOf } from './site-visit';
import { type Sources, sourcesOf } from './sources';
import { Surveys } from './surveys.svelte';
import { TimedMeasure } from './timed-measure.svelte';
import { Whereabouts } from './whereabouts.svelte';

export interface AppState extends Drafts, Sources, Visiting {
  receiver: Receiver;
  gps: Gps;
  surveys: Surveys;
  edits: Edits;
  receipt: LastReceipt;
  persistence: Persistence;
  profiles: Profiles;
  /** The Meter view's own. Until it is cleared, its reading is the one that is shown. */
  meterMeasure: TimedMeasure;
  shown: Shown;
  nullTest: NullTest;
  recorder: Recorder;
  demo: Demo;
  whereabouts: Whereabouts;
  pathToHere: PathToHere;
}

/** The parts of the state that one piece of code depends on. */
export type Needs<Part extends keyof AppState> = Pick<AppState, Part>;

interface Devices {
  startWorker: () => MeterWorker;
  geolocation: Geolocation;
}

export function createAppState({ startWorker, geolocation }: Devices): AppState {
  const receiver = new Receiver(startWorker);
  const gps = new Gps(geolocation);
  const [surveys, receipt, persistence] = [new Surveys(), new LastReceipt(), new Persistence()];
  const edits = new Edits({ persistence, receipt, surveys });
  const profiles = new Profiles({ receiver });
  const meterMeasure = new TimedMeasure({ receiver });
  const nullTest = new NullTest({ receiver });
  const demo = new Demo({ meterMeasure, nullTest, receiver });
  const whereabouts = new Whereabouts({ demo, gps, receiver, surveys });
  return {
    receiver,
    gps,
    surveys,
    edits,
    receipt,
    persistence,
    profiles,
    meterMeasure,
    nullTest,
    demo,
    whereabouts,
    shown: new Shown({ meterMeasure, profiles, receiver }),
    recorder: new Recorder({ receiver }),
    pathToHere: new PathToHere({ whereabouts }),
    ...draftsOf({ receiver, surveys }),
    ...sourcesOf({ receiver }),
    ...visitingOf({ demo, edits, profiles, receiver, surveys, whereabouts }),
  };
}

/** Both are for use while a component is being set up. */
export const [appState, provideAppState] = createContext<AppState>();
