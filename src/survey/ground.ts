import { roundToDigits } from '../common/format';
import { type Ground, GROUND_TYPES, type PathSegment } from '../propagation/ground';
import type { GroundChoice, Segment } from './model';

export function groundOf(choice: GroundChoice): Ground {
  const { conductivityMsPerM, permittivity } = choice.kind === 'type' ? GROUND_TYPES[choice.type] : choice;
  return { conductivityMsPerM, permittivity };
}

export const pathSegments = (segments: Segment[]): PathSegment[] =>
  segments.map((segment) => ({ ...segment, ground: groundOf(segment.ground) }));

/** How far out the conductivity may be, as a factor either way at 95 %. A named type may well be its neighbour. */
export const conductivityFactor = (choice: GroundChoice): number =>
  choice.kind === 'type' ? 3 : (choice.withinFactor ?? 2);

export function describeGround(choice: GroundChoice): string {
  const { conductivityMsPerM, permittivity } = groundOf(choice);
  const figures = `${roundToDigits(conductivityMsPerM, 4)} mS/m, permittivity ${permittivity}`;
  return choice.kind === 'type' ? `${GROUND_TYPES[choice.type].label} (${figures})` : figures;
}
