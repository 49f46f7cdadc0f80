import { otherModel } from '../../propagation/ground-wave';
import { conductivityFactor } from '../ground';
import { isSimulated } from '../level';
import type { Survey } from '../model';
import { answerPowerW } from '../transmitter';
import { type Answer, answerFrom, estimateFrom } from './answer';
import { expectedScatterDb } from './budget';
import { type ConductivityFit, fitConductivity } from './conductivity';
import { findDoubts } from './doubts';
import { checkLimit, type LimitCheck } from './limit';
import { isUsed, isWorked, type Point } from './point';
import { posteriorOf } from './posterior';
import { answerWarnings, firstAdvice, nextAdvice, readingWarnings, type Remark } from './remarks';
import { findRevisits, type Revisit } from './revisits';
import { judgeSites } from './sites';
import { groupBySpot } from './spots';

export interface SurveyAnalysis {
  /** One for each site, in the survey's order. */
  points: Point[];
  /** The best estimate with its interval, and the mean by the survey's model. Null until a site can be used. */
  answer: Answer | null;
  /** The same, with the mean by the other model. */
  other: Answer | null;
  /** Null without an answer or a limit. */
  limit: LimitCheck | null;
  conductivity: ConductivityFit;
  revisits: Revisit[];
  /** The readings come from the virtual dongle. */
  simulated: boolean;
  /** Inputs that are assumed or cannot be right. With any, the limit gets no verdict. They are also `warnings`. */
  doubts: Remark[];
  /** To be shown beside the answer. */
  warnings: Remark[];
  /** What would improve the survey next. */
  advice: Remark[];
}

/** Works out and judges every site, and from those that count gives the ERP. What a survey lacks becomes a finding. */
export function analyseSurvey(survey: Survey): SurveyAnalysis {
  const { station, model } = survey;
  const points = judgeSites(survey);
  const simulated = points.some(({ findings }) => findings.some(({ flag }) => flag === 'simulated'));
  const used = points.filter(isUsed);
  const spots = groupBySpot(used);
  const posterior =
    station.ground && spots.length > 0
      ? posteriorOf(spots, conductivityFactor(station.ground), expectedScatterDb(spots))
      : null;

  const always = {
    points,
    simulated,
    conductivity: fitConductivity(posterior),
    revisits: findRevisits(points.filter(isWorked).filter(({ level }) => isSimulated(level) === simulated)),
    warnings: readingWarnings(points, station, simulated),
  };
  if (!posterior)
    return { ...always, answer: null, other: null, limit: null, doubts: [], advice: firstAdvice(station) };

  const estimate = estimateFrom(posterior, spots, station, answerPowerW(survey));
  const answer = answerFrom(estimate, spots, model);
  const other = answerFrom(estimate, spots, otherModel(model));
  const doubts = findDoubts(used, station, answer);
  const facts = { ...always, station, answer, other };
  return {
    ...always,
    answer,
    other,
    limit: survey.limit && checkLimit(survey.limit, estimate, station.frequencyHz, doubts),
    doubts,
    warnings: [...doubts, ...always.warnings, ...answerWarnings(facts)],
    advice: nextAdvice(facts),
  };
}
