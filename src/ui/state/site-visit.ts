// The app's one visit, joined to its receiver, GPS and surveys.
import { newStation, newSurvey } from '../../survey/create';
import type { Survey } from '../../survey/model';
import type { Here } from '../../survey/visit/state';
import { demo } from './demo.svelte';
import { newDemoSurvey } from './demo-survey';
import { edits } from './edits.svelte';
import { preferences } from './preferences';
import { profiles } from './profiles.svelte';
import { receiver } from './receiver.svelte';
import { surveys } from './surveys.svelte';
import { SiteVisit } from './visit.svelte';
import { whereabouts } from './whereabouts.svelte';

function here(simulated = whereabouts.simulated): Here {
  const { opened, status, frequencyHz, searchHz } = receiver;
  const { place } = whereabouts;
  const hears = opened && (status.kind === 'running' || status.kind === 'finished');
  return {
    nowMs: Date.now(),
    surveyId: surveys.destination({ demo: simulated })?.id ?? null,
    place,
    spot: opened?.recording?.name ?? (place?.kind === 'range' ? (demo.site?.name ?? '') : ''),
    receiver: hears ? { path: opened.path, frequencyHz, searchHz } : null,
    profile: profiles.inForce,
  };
}

/** With no survey yet, the first reading starts one. */
export function destinationFor(simulated: boolean): { stored: Survey | null; survey: Survey } {
  const stored = surveys.destination({ demo: simulated });
  const station = newStation(receiver.input ? { frequencyHz: receiver.frequencyHz } : {});
  return { stored, survey: stored ?? (simulated ? newDemoSurvey() : newSurvey({ station })) };
}

export const visit = new SiteVisit({
  receiver,
  here,
  destination: destinationFor,
  commit: (before, after) => edits.commit('Site saved', before, after),
  measureS: () => preferences.measureS.current,
});
