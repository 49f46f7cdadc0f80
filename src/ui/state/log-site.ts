// One tap: from the state of the meter to a stored site, and a word on how it stands.
import { InputError, messageOf } from '../../common/errors';
import { formatPower } from '../../common/format';
import { judgeSites } from '../../survey/analysis/sites';
import { newStation, newSurvey } from '../../survey/create';
import { LevelFellError, levelToLog, type MeterState } from '../../survey/logging/level-to-log';
import { recentPeakDbfs } from '../../survey/logging/off-peak';
import { type Visit, withReading } from '../../survey/logging/with-reading';
import type { Site, Survey } from '../../survey/model';
import { formatStatus } from '../../survey/wording';
import { profiles } from './profiles.svelte';
import { demo } from './demo.svelte';
import { nullTest } from './null-test.svelte';
import { receiver } from './receiver.svelte';
import { route } from './route.svelte';
import { meterMeasure } from './timed-measure.svelte';
import { newDemoSurvey } from './demo-survey';
import { editSite } from './draft.svelte';
import { edits } from './edits.svelte';
import { gps } from './gps.svelte';
import { receipt } from './receipt.svelte';
import { surveys } from './surveys.svelte';
import { whereabouts } from './whereabouts.svelte';
import { formatObserved, joined } from './words';

function meterState(despiteFall: boolean): MeterState {
  const { state } = meterMeasure;
  return {
    live: receiver.reading,
    recentPeakDbfs: despiteFall || receiver.status.kind !== 'running' ? null : recentPeakDbfs(receiver.display.history),
    busy: state.kind === 'measuring' ? 'measuring' : nullTest.state.kind === 'turning' ? 'turning' : null,
    measured: state.kind === 'done' ? state : null,
    nullTest: nullTest.outcome,
  };
}

function visitNow(despiteFall: boolean): Visit {
  const { opened } = receiver;
  if (!opened) throw new InputError('The meter is not running.', 'Start it in the Meter view, or type a reading.');
  const { place } = whereabouts;
  const { path, recording } = opened;
  const profile = profiles.inForce;
  const hasMovedSince = (timeMs: number): boolean => place?.kind === 'position' && gps.hasMovedSince(timeMs);
  return {
    ...levelToLog(meterState(despiteFall), Date.now(), hasMovedSince),
    path,
    profile: profile?.path.simulated === path.simulated ? profile : null,
    place,
    time: recording ? recording.startTime : new Date().toISOString(),
    description: recording?.name ?? (place?.kind === 'range' ? (demo.site?.name ?? '') : ''),
  };
}

/** The stored survey that a reading belongs in, if there is one. Simulated and real never share one. */
async function surveyFor(simulated: boolean): Promise<Survey | null> {
  await surveys.settled;
  const head = surveys.latest({ demo: simulated });
  if (head) await surveys.open(head.id);
  return head && surveys.current?.id === head.id ? surveys.current : null;
}

function showLogged(survey: Survey, site: Site, passedOver: string[]): void {
  const point = judgeSites(survey)[survey.sites.indexOf(site)];
  const erp = point.result && `${formatPower(point.result.estimate.erpW)} ERP`;
  const doubted = point.findings.some(({ effect, flag }) => effect === 'warns' && flag !== 'no-null');
  const addDetails = (): void => {
    editSite(survey, site);
    route.go('survey');
  };
  receipt.show({
    tone: point.used && !doubted && passedOver.length === 0 ? 'good' : 'warn',
    title: whereabouts.simulated ? 'Logged in the simulated survey.' : 'Site logged.',
    text: joined(formatObserved(point), erp, formatStatus(point)),
    notes: passedOver,
    actions: [
      { label: site.place ? 'Add details' : 'Add its place', run: addDetails },
      { label: 'Undo', run: () => edits.undo() },
    ],
  });
}

/** The meter calls a level unsteady for some seconds after the loop has stopped. True fading goes on for longer. */
const SETTLE_MS = 8000;

async function letReadingSettle(): Promise<void> {
  const { serial } = receiver;
  const settling = (): boolean =>
    receiver.status.kind === 'running' &&
    meterMeasure.state.kind === 'idle' &&
    !!receiver.reading?.flags.includes('unsteady');
  if (!settling() || nullTest.state.kind === 'turning') return;
  receipt.show({
    tone: 'info',
    title: 'Hold the loop still.',
    text: 'The site is logged once the reading has settled.',
  });
  for (const endMs = Date.now() + SETTLE_MS; settling() && Date.now() < endMs;) {
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  if (receiver.serial !== serial) throw new InputError('The meter was retuned meanwhile.', 'Log the site again.');
}

export async function logSite({ despiteFall = false } = {}): Promise<void> {
  try {
    await letReadingSettle();
    const visit = visitNow(despiteFall);
    const { simulated } = visit.path;
    const fresh = simulated
      ? newDemoSurvey()
      : newSurvey({ station: newStation({ frequencyHz: receiver.frequencyHz }) });
    const stored = await surveyFor(simulated);
    const { survey, site } = withReading(stored ?? fresh, visit);
    const saved = await edits.commit('Site logged', stored, survey);
    // Saved or held, they are in this site's record now, and must not turn up in the next.
    meterMeasure.clear();
    nullTest.clear();
    if (saved) showLogged(survey, site, visit.passedOver);
  } catch (error) {
    const anyway = { label: 'Log anyway', run: () => logSite({ despiteFall: true }) };
    const actions = error instanceof LevelFellError ? [anyway] : [];
    receipt.show({ tone: 'bad', title: 'Not logged.', text: messageOf(error), actions });
  }
}
