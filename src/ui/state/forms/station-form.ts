import equal from 'fast-deep-equal';
import * as v from 'valibot';
import { POWER_QUANTITIES } from '../../../propagation/power';
import { limitPresets } from '../../../survey/limits';
import type { PowerLimit, Survey } from '../../../survey/model';
import { groundForm, GroundFormSchema, groundFrom, typedNumber } from './ground-form';
import { noFixYet } from './site-form';

export const StationFormSchema = v.object({
  surveyName: v.string(),
  stationName: v.string(),
  position: v.nullable(v.object({ latDeg: v.number(), lonDeg: v.number(), uncertaintyM: typedNumber })),
  awaitsFix: v.optional(v.boolean(), false),
  frequencyHz: typedNumber,
  antenna: v.picklist(['vertical', 'loop']),
  loopAxisDeg: typedNumber,
  transmitterPowerW: typedNumber,
  ground: GroundFormSchema,
  antennaFactorPerM: typedNumber,
  /** A preset's id, so that its watts follow the band; or 'own'; or empty for none. */
  limitChoice: v.string(),
  ownLimit: v.object({ name: v.string(), watts: typedNumber, quantity: v.picklist(POWER_QUANTITIES) }),
});
export type StationForm = v.InferOutput<typeof StationFormSchema>;

export function stationForm({ name, station, limit, antennaFactorPerM }: Survey): StationForm {
  const { position, positionUncertaintyM, frequencyHz, loopAxisDeg, transmitterPowerW } = station;
  const preset = Object.entries(limitPresets(frequencyHz)).find(([, known]) => equal(known, limit));
  return {
    surveyName: name,
    stationName: station.name,
    position: position && { ...position, uncertaintyM: positionUncertaintyM },
    awaitsFix: false,
    frequencyHz,
    antenna: loopAxisDeg === null ? 'vertical' : 'loop',
    loopAxisDeg,
    transmitterPowerW,
    ground: groundForm(station.ground),
    antennaFactorPerM,
    limitChoice: preset?.[0] ?? (limit ? 'own' : ''),
    ownLimit: limit ?? { name: 'My licence', watts: null, quantity: 'eirp' },
  };
}

function limitFrom({ limitChoice, ownLimit }: StationForm, frequencyHz: number): PowerLimit | null {
  if (limitChoice !== 'own') return limitPresets(frequencyHz)[limitChoice] ?? null;
  return ownLimit.watts === null ? null : { ...ownLimit, watts: ownLimit.watts };
}

export function withStationForm(survey: Survey, form: StationForm): Survey {
  if (form.awaitsFix) throw noFixYet();
  const { position } = form;
  const frequencyHz = form.frequencyHz ?? survey.station.frequencyHz;
  return {
    ...survey,
    name: form.surveyName.trim(),
    antennaFactorPerM: form.antennaFactorPerM,
    limit: limitFrom(form, frequencyHz),
    station: {
      name: form.stationName.trim(),
      position: position && { latDeg: position.latDeg, lonDeg: position.lonDeg },
      positionUncertaintyM: position?.uncertaintyM ?? null,
      frequencyHz,
      loopAxisDeg: form.antenna === 'loop' ? form.loopAxisDeg : null,
      transmitterPowerW: form.transmitterPowerW,
      ground: groundFrom(form.ground),
      ...(survey.station.antenna && { antenna: survey.station.antenna }),
    },
  };
}
