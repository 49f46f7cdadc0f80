import { DEFAULT_PERMITTIVITY } from '../../propagation/ground';
import { DEMO_TRANSMITTER } from '../../sources/virtual/demo-sites';
import { newStation, newSurvey } from '../../survey/create';
import { limitPresets } from '../../survey/limits';
import type { Survey } from '../../survey/model';

/** Other simulated surveys have more after this. No real one's id has a hyphen. */
const DEMO_SURVEY_ID = 'demo-survey';

/** Simulated readings go into such a survey and no other, and real ones never do. */
export const isDemo = ({ id }: { id: string }): boolean => id.startsWith(DEMO_SURVEY_ID);

const { frequencyHz, loopAxisDeg, conductivityMsPerM } = DEMO_TRANSMITTER;

export const DEMO_STATION = newStation({
  name: 'Demo station',
  frequencyHz,
  loopAxisDeg,
  transmitterPowerW: 420,
  ground: { kind: 'conductivity', conductivityMsPerM, permittivity: DEFAULT_PERMITTIVITY },
});

/** The demo's own survey, of its own station at its own sites, so that the true power is known. */
export const isTour = ({ id, station }: Survey): boolean =>
  id === DEMO_SURVEY_ID && station.position === null && station.transmitterPowerW === DEMO_STATION.transmitterPowerW;

export const newDemoSurvey = (): Survey =>
  newSurvey({ id: DEMO_SURVEY_ID, name: 'Demo survey', station: DEMO_STATION, limit: limitPresets(frequencyHz).us });

/** An empty survey for readings of this kind. */
export function newSurveyFor({ simulated }: { simulated: boolean }): Survey {
  const survey = newSurvey();
  return simulated ? { ...survey, id: `${DEMO_SURVEY_ID}-${survey.id}` } : survey;
}
