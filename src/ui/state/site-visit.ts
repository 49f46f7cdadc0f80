// The app's one visit, joined to its receiver, GPS and surveys.
import { newStation, newSurvey } from '../../survey/create';
import type { Survey } from '../../survey/model';
import type { Here } from '../../survey/visit/state';
import { newDemoSurvey } from './demo-survey';
import { preferences } from './preferences';
import { SiteVisit } from './visit.svelte';
import type { Needs } from './app-state';

export interface Visiting {
  visit: SiteVisit;
  destinationFor: (simulated: boolean) => { stored: Survey | null; survey: Survey };
}

export function visitingOf({
  demo,
  edits,
  profiles,
  receiver,
  surveys,
  whereabouts,
}: Needs<'demo' | 'edits' | 'profiles' | 'receiver' | 'surveys' | 'whereabouts'>): Visiting {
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
  function destinationFor(simulated: boolean): { stored: Survey | null; survey: Survey } {
    const stored = surveys.destination({ demo: simulated });
    const station = newStation(receiver.input ? { frequencyHz: receiver.frequencyHz } : {});
    return { stored, survey: stored ?? (simulated ? newDemoSurvey() : newSurvey({ station })) };
  }

  const visit = new SiteVisit({
    receiver,
    here,
    destination: destinationFor,
    commit: (before, after) => edits.commit('Site saved', before, after),
    measureS: () => preferences.measureS.current,
  });

  return { visit, destinationFor };
}
