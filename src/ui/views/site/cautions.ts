// What speaks against measuring here, said before the turn and not after it.
import { formatFrequency } from '../../../common/format';
import { DEFAULT_SEARCH_HZ } from '../../../common/reading';
import { hasAssumedFrequency } from '../../../survey/transmitter';
import { calibrationRemarks } from '../../state/figure';
import { PRECISE_LOCATION } from '../../state/gps.svelte';
import { route } from '../../state/route.svelte';
import { EFFECT_TONES } from '../../state/words';
import type { AppState } from '../../state/app-state';

export interface Caution {
  tone: 'bad' | 'warn' | 'info';
  label: string;
  advice: string;
  mend?: { label: string; run: () => void };
}

function ofStation({ surveys, whereabouts, startSurvey, editStation }: AppState): Caution[] {
  const survey = surveys.destination({ demo: whereabouts.simulated });
  if (!survey) {
    const mend = { label: 'Set it up', run: () => startSurvey() };
    return whereabouts.simulated ? [] : [{ tone: 'warn', label: 'No station', advice: 'The ERP needs one.', mend }];
  }
  const mend = { label: 'Complete it', run: () => editStation(survey) };
  const lacksPosition = whereabouts.findings.some(({ flag }) => flag === 'no-station-position');
  const lack = lacksPosition ? 'position' : survey.station.ground ? null : 'ground';
  return lack ? [{ tone: 'warn', label: `The station has no ${lack}`, advice: 'The ERP needs it.', mend }] : [];
}

function ofPlace({ receiver, whereabouts, gps }: AppState, typing: boolean): Caution[] {
  if (receiver.input?.kind === 'recording') return [];
  if (!whereabouts.place) {
    if (gps.status.kind === 'failed') {
      const mend = { label: 'Try again', run: () => gps.start() };
      return [{ tone: 'warn', label: 'No fix', advice: gps.status.problem, mend }];
    }
    if (gps.isOn) return [{ tone: 'warn', label: 'No fix', advice: 'Wait in the open for one.' }];
    const mend = { label: 'Start GPS', run: () => gps.start() };
    return typing ? [] : [{ tone: 'warn', label: 'GPS is off', advice: 'You would have to type the place.', mend }];
  }
  return whereabouts.findings
    .filter(({ flag }) => flag !== 'no-station-position')
    .map(({ flag, effect, label, advice }) => {
      const ofNow = {
        'stale-fix': 'Wait in the open for a new one.',
        'poor-fix': gps.isApproximate ? PRECISE_LOCATION : advice,
      } as Record<string, string | undefined>;
      return { tone: EFFECT_TONES[effect], label, advice: ofNow[flag] ?? advice };
    });
}

function ofReceiver({ receiver, whereabouts, profiles, surveys }: AppState): Caution[] {
  if (!receiver.opened) return [];
  const cautions: Caution[] = [];
  const { station } = whereabouts;
  const offHz = station && !hasAssumedFrequency(station) ? station.frequencyHz - receiver.frequencyHz : 0;
  if (station && Math.abs(offHz) > DEFAULT_SEARCH_HZ && !receiver.choice) {
    cautions.push({
      tone: 'bad',
      label: 'Tuned elsewhere',
      advice: `The station is on ${formatFrequency(station.frequencyHz)}.`,
      mend:
        !receiver.can.live || !receiver.reaches(station.frequencyHz)
          ? undefined
          : { label: 'Tune to it', run: () => receiver.tune(station.frequencyHz) },
    });
  }
  const calibrated = profiles.apply({ levelDbfs: 0, frequencyHz: receiver.frequencyHz });
  const factor = surveys.destination({ demo: whereabouts.simulated })?.antennaFactorPerM;
  const mend = { label: 'Calibrate', run: () => route.go('calibrate') };
  if (calibrated?.status !== 'calibrated') {
    cautions.push({
      tone: 'bad',
      label: 'Not calibrated',
      advice: 'Without a calibration, a level gives no ERP.',
      mend,
    });
  } else if (calibrated.fieldUvPerM === null && !factor) {
    cautions.push({ tone: 'bad', label: 'No antenna factor', advice: 'Without it, a level gives no ERP.', mend });
  }
  for (const { spoils, label, advice } of calibrationRemarks(calibrated)) {
    if (spoils) cautions.push({ tone: 'bad', label, advice, mend });
  }
  return cautions;
}

/** Gravest first. */
export function cautionsNow(app: AppState, { typing }: { typing: boolean }): Caution[] {
  const all = [...ofPlace(app, typing), ...(typing ? [] : ofReceiver(app)), ...ofStation(app)];
  return all.toSorted((a, b) => Number(b.tone === 'bad') - Number(a.tone === 'bad'));
}
