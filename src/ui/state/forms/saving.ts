// What saving a form comes to: an edit, or a question that must be answered first.
import { formatFrequency } from '../../../common/format';
import { analyseSurvey } from '../../../survey/analysis/analyse';
import { judgeSites } from '../../../survey/analysis/sites';
import { formatSetPower } from '../../../survey/limits';
import type { Site, Survey } from '../../../survey/model';
import { antennaFactorDoubt } from '../../../survey/plausible';
import { hasAssumedFrequency, isSameBand, readingsAt, type Setting, sitesAfterEdit } from '../../../survey/transmitter';
import { countOf } from '../../../survey/wording';
import { isDemo, newSurveyFor } from '../demo-survey';

type Reply = 'correction' | 'change' | 'new-survey' | 'anyway';
export type Replies = Partial<Record<Setting | 'doubt', Reply>>;

export interface Question {
  about: keyof Replies;
  title: string;
  text: string;
  choices: { reply: Reply; label: string }[];
}

export type Saving = { question: Question } | { before: Survey | null; after: Survey };

function unlessDoubted(doubt: string | null | undefined, replies: Replies, edit: Saving): Saving {
  if (!doubt || replies.doubt) return edit;
  const choices = [{ reply: 'anyway' as const, label: 'Save anyway' }];
  return { question: { about: 'doubt', title: 'Is this right?', text: doubt, choices } };
}

function settingQuestion(before: Survey, after: Survey, about: Setting): Question {
  const [was, is] = [before.station[about] ?? NaN, after.station[about]];
  const format = about === 'frequencyHz' ? formatFrequency : formatSetPower;
  const [from, to] = [format(was), is === null ? 'an unknown power' : format(is)];
  const readings = `This survey has ${countOf(readingsAt(before, about).length, 'reading')} at ${from}.`;
  const correction = { reply: 'correction' as const, label: `A correction: it was ${to} all along` };
  if (about === 'frequencyHz' && !isSameBand(was, after.station.frequencyHz)) {
    const text = `${readings} An antenna radiates differently on each band, so each needs a survey of its own.`;
    const choices = [{ reply: 'new-survey' as const, label: `Start a new survey on ${to}` }, correction];
    return { about, title: 'A new band?', text, choices };
  }
  const choices = [{ reply: 'change' as const, label: `A change: ${to} from now on` }, correction];
  return {
    about,
    title: `Did the ${about === 'frequencyHz' ? 'frequency' : 'power'} change?`,
    text: readings,
    choices,
  };
}

/** A doubt that the edit brings, and that was not there before. */
function newDoubt(before: Survey | null, after: Survey): string | undefined {
  const { antennaFactorPerM } = after;
  const ofFactor = antennaFactorPerM !== before?.antennaFactorPerM && antennaFactorDoubt(antennaFactorPerM ?? 1);
  if (ofFactor) return ofFactor;
  const { doubts } = analyseSurvey(after);
  const known = before && doubts.length > 0 ? analyseSurvey(before).doubts.map(({ flag }) => flag) : [];
  return doubts.find(({ flag }) => !known.includes(flag))?.text;
}

/** `before` is null for a new survey. Both have all their sites, as they were before the form was opened. */
export function savingStation(before: Survey | null, typed: Survey, replies: Replies): Saving {
  let { sites } = typed;
  for (const setting of ['frequencyHz', 'transmitterPowerW'] as const) {
    const value = typed.station[setting];
    if (!before || value === before.station[setting] || readingsAt(before, setting).length === 0) continue;
    // A figure that was never given cannot have changed.
    const wasGiven =
      setting === 'frequencyHz' ? !hasAssumedFrequency(before.station) : before.station[setting] !== null;
    const reply = wasGiven ? replies[setting] : 'correction';
    if (reply === 'new-survey') {
      const { station, limit, model, antennaFactorPerM, name } = typed;
      const fresh = { ...newSurveyFor({ simulated: isDemo(before) }), station, limit, model, antennaFactorPerM };
      return savingStation(null, { ...fresh, name: name === before.name ? '' : name }, replies);
    }
    if (reply !== 'change' && reply !== 'correction') return { question: settingQuestion(before, typed, setting) };
    sites = sitesAfterEdit({ ...before, sites }, setting, value, reply);
  }
  const after = { ...typed, sites };
  return unlessDoubted(newDoubt(before, after), replies, { before, after });
}

/** `before` and `after` have no site but the one that is edited. It is held against `sites`, which are all of them. */
export function savingSite(before: Survey, after: Survey, sites: Site[], replies: Replies): Saving {
  const [site] = after.sites;
  const [{ findings, receiver }] = judgeSites({ ...after, sites: [site, ...sites.filter(({ id }) => id !== site.id)] });
  const isNewFactor =
    after.antennaFactorPerM !== before.antennaFactorPerM || receiver?.antennaFactorPerM !== after.antennaFactorPerM;
  const ofFactor = receiver && isNewFactor ? antennaFactorDoubt(receiver.antennaFactorPerM) : null;
  const doubt = ofFactor ?? findings.find(({ flag }) => flag === 'implausible')?.advice;
  return unlessDoubted(doubt, replies, { before, after });
}
