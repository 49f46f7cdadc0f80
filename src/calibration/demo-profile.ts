import type { SignalPath } from '../common/signal-path';
import { type Profile, PROFILE_FORMAT } from './profile';
import { ASSUMED_UNCERTAINTY } from './uncertainty';

export const DEMO_PROFILE_ID = 'demo';

interface VirtualReceiver {
  path: SignalPath;
  frequencyHz: number;
  dbmAt0Dbfs: number;
  antennaFactorPerM: number;
}

/** The demo's own calibration. It carries the usual budget, so that the demo's intervals are those of a real day out. */
export function demoProfile({ path, frequencyHz, dbmAt0Dbfs, antennaFactorPerM }: VirtualReceiver): Profile {
  const { referenceDb, driftAndLinearityDb, antennaFactorDb } = ASSUMED_UNCERTAINTY;
  return {
    format: PROFILE_FORMAT,
    version: 1,
    id: DEMO_PROFILE_ID,
    name: 'Demo calibration',
    dongleName: 'Virtual dongle',
    createdAt: new Date().toISOString(),
    path: { ...path, simulated: true },
    frequencyHz,
    steps: [],
    scale: {
      kind: 'level',
      dbmAt0Dbfs,
      antenna: { factorPerM: antennaFactorPerM, standardUncertaintyDb: antennaFactorDb, loop: null },
    },
    standardUncertainty: { referenceDb, measurementDb: 0, driftAndLinearityDb },
    checkedRange: { lowDbfs: -120, highDbfs: 0 },
    rechecks: [],
  };
}
