import * as v from 'valibot';
import { DEFAULT_PERMITTIVITY, GROUND_TYPES, type GroundType } from '../../../propagation/ground';
import type { GroundChoice } from '../../../survey/model';

export const typedNumber = v.nullable(v.number());

export const GroundFormSchema = v.object({
  choice: v.picklist(['', 'conductivity', ...(Object.keys(GROUND_TYPES) as GroundType[])]),
  conductivityMsPerM: typedNumber,
  permittivity: typedNumber,
  withinFactor: typedNumber,
});
export type GroundForm = v.InferOutput<typeof GroundFormSchema>;

export function groundForm(ground: GroundChoice | null): GroundForm {
  const blank = { conductivityMsPerM: null, permittivity: null, withinFactor: null };
  if (ground?.kind !== 'conductivity') return { ...blank, choice: ground?.type ?? '' };
  const { conductivityMsPerM, permittivity, withinFactor = null } = ground;
  return { choice: 'conductivity', conductivityMsPerM, permittivity, withinFactor };
}

export function groundFrom({
  choice,
  conductivityMsPerM,
  permittivity,
  withinFactor,
}: GroundForm): GroundChoice | null {
  if (choice !== 'conductivity') return choice ? { kind: 'type', type: choice } : null;
  if (conductivityMsPerM === null) return null;
  return {
    kind: 'conductivity',
    conductivityMsPerM,
    permittivity: permittivity ?? DEFAULT_PERMITTIVITY,
    ...(withinFactor !== null && { withinFactor }),
  };
}
