import { wavelengthM } from '../common/bands';
import { dbToAmplitude } from '../common/decibels';
import type { Loop } from './profile';

const MU_0_H_PER_M = 4e-7 * Math.PI;

const areaM2 = ({ shape, widthM }: Loop): number => (shape === 'circle' ? Math.PI / 4 : 1) * widthM ** 2;

/** One turn of thin wire. */
export const ringInductanceH = (diameterM: number, thicknessM: number): number =>
  (MU_0_H_PER_M * diameterM * (Math.log((8 * diameterM) / thicknessM) - 2)) / 2;

/** As measured, or else by the thin-wire formulas for a circle and a square, taking the turns as one bundle. */
export function loopInductanceH({ shape, widthM, turns, thicknessMm, inductanceUh }: Loop): number {
  if (inductanceUh !== null) return inductanceUh * 1e-6;
  const thicknessM = thicknessMm * 1e-3;
  if (shape === 'circle') return ringInductanceH(widthM, thicknessM) * turns ** 2;
  return MU_0_H_PER_M * widthM * (2 / Math.PI) * (Math.log((2 * widthM) / thicknessM) - 0.774) * turns ** 2;
}

/** EMF = 2πNAE/λ, then the divider of the loop's impedance and its load, then the preamplifier. */
export function loopFactorPerM(loop: Loop, frequencyHz: number): number {
  const { turns, resistanceOhms, loadOhms, preampGainDb } = loop;
  const effectiveHeightM = (2 * Math.PI * turns * areaM2(loop)) / wavelengthM(frequencyHz);
  const reactanceOhms = 2 * Math.PI * frequencyHz * loopInductanceH(loop);
  const divider = loadOhms === null ? 1 : loadOhms / Math.hypot(loadOhms + resistanceOhms, reactanceOhms);
  return 1 / (effectiveHeightM * divider * dbToAmplitude(preampGainDb));
}
