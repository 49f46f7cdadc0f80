// What a calibration's re-checks say of the readings that were made with it, before and after.
import { greatest } from 'd3-array';
import { failedLastRecheck, recheckPassed } from '../calibration/apply';
import type { Profile, Recheck } from '../calibration/profile';
import { keepCalibration } from './create';
import type { Survey } from './model';

type Calibrations = Survey['calibrations'];
/** The setting of the tuner's filter that a signal came through. */
type TunerFilter = Pick<Recheck, 'tunerIfHz'>;

const timeMs = (recheck: Recheck | undefined): number => (recheck ? Date.parse(recheck.checkedAt) : -Infinity);

/**
 * The failed re-check that puts a reading in doubt, given the calibration as it was `used` and its other `states`.
 * That is the last one before the reading, or else the worst since, unless one since has passed.
 */
export function failedRecheck(used: Profile, states: Profile[], reading: TunerFilter): Recheck | undefined {
  const before = used.rechecks.at(-1);
  if (failedLastRecheck(used)) return before;
  const since = states
    .flatMap(({ id, rechecks }) => (id === used.id ? rechecks : []))
    .filter((recheck) => timeMs(recheck) > timeMs(before));
  if (since.some(recheckPassed)) return undefined;
  // Through a filter that neither the calibration nor the reading had, a failure may be that filter's own gain.
  const comparable = since.filter(({ tunerIfHz }) => [used.path.tunerIfHz, reading.tunerIfHz].includes(tunerIfHz));
  return greatest(comparable, ({ driftDb }) => Math.abs(driftDb));
}

/** Nobody knows how much of the drift a reading has. It is taken as anywhere up to the whole, either way. */
export const driftUncertaintyDb = ({ driftDb }: Recheck): number => Math.abs(driftDb) / Math.sqrt(3);

/** A survey's calibrations with this later state among them, if its re-checks raise or lift a doubt. */
export function withLaterRechecks(calibrations: Calibrations, later: Profile): Calibrations {
  const states = Object.values(calibrations);
  const isNews = (used: Profile): boolean =>
    [used.path, ...later.rechecks].some(
      (filter) =>
        failedRecheck(used, states, filter)?.driftDb !== failedRecheck(used, [...states, later], filter)?.driftDb,
    );
  return states.some(isNews) ? keepCalibration(calibrations, later).calibrations : calibrations;
}
