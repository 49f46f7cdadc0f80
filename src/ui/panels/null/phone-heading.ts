import { toRadians, wrapDeg } from '../../../common/angles';

interface Orientation {
  alpha: number;
  beta: number;
  gamma: number;
}

const bearingDeg = (east: number, north: number): number => (Math.atan2(east, north) * 180) / Math.PI;

/**
 * Where a phone points, from magnetic north: its top edge when it lies flat, its back when it stands up.
 * The angles are the Z-X'-Y'' rotations of the W3C's DeviceOrientation specification.
 */
export function pointingDeg({ alpha, beta, gamma }: Orientation): number {
  const [a, b, g] = [alpha, beta, gamma].map(toRadians);
  const { sin, cos } = Math;
  // The phone's right-pointing axis stays level from flat to upright, so it serves for both and all between.
  const right = [cos(a) * cos(g) - sin(a) * sin(b) * sin(g), sin(a) * cos(g) + cos(a) * sin(b) * sin(g)] as const;
  const back = [-cos(a) * sin(g) - sin(a) * sin(b) * cos(g), -sin(a) * sin(g) + cos(a) * sin(b) * cos(g)] as const;
  const onItsSide = Math.hypot(...right) < 0.5;
  return wrapDeg(onItsSide ? bearingDeg(...back) : bearingDeg(...right) - 90);
}

type Askable = { requestPermission?: (absolute: boolean) => Promise<PermissionState> };
const orientation = (): Askable | undefined => globalThis.DeviceOrientationEvent as Askable | undefined;

export const compassNeedsAsking = (): boolean => orientation()?.requestPermission !== undefined;

/** Must be called from a tap. Resolves with whether the compass may be used. */
export async function askForCompass(): Promise<boolean> {
  return (
    (await orientation()
      ?.requestPermission?.(true)
      .catch(() => 'denied')) !== 'denied'
  );
}

/** Follows the phone's compass, if it has one, until the returned function is called. */
export function watchPhoneHeading(onHeading: (magneticDeg: number) => void): () => void {
  const listener = ({ alpha, beta, gamma }: DeviceOrientationEvent): void => {
    if (alpha !== null && beta !== null && gamma !== null) onHeading(pointingDeg({ alpha, beta, gamma }));
  };
  addEventListener('deviceorientationabsolute', listener);
  return () => removeEventListener('deviceorientationabsolute', listener);
}
