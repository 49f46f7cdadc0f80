// The demo's stand-in for a bench: examples to start from, and a virtual source that follows what was entered.
import { knownAntenna } from '../../../calibration/antenna';
import type { Method, Reference } from '../../../calibration/profile';
import { referenceValue } from '../../../calibration/reference';
import { planBench } from '../../../calibration/square-plan';
import { dbToAmplitude } from '../../../common/decibels';
import { DEFAULT_SCENE, type Scene } from '../../../sources/virtual/scene';
import type { Needs } from '../../state/app-state';

export const DEMO_REFERENCES: { [M in Method]: Extract<Reference, { method: M }> } = {
  'square-wave': { ...planBench(1, DEFAULT_SCENE.frequencyHz).bench, tunedLoop: false },
  'coaxial-loop': {
    method: 'coaxial-loop',
    turns: 1,
    coilRadiusM: 0.1,
    loopRadiusM: 0.25,
    distanceM: 1.5,
    currentMa: 2,
  },
  helmholtz: { method: 'helmholtz', turns: 1, coilRadiusM: 0.5, loopRadiusM: 0.2, currentMa: 0.002 },
  substitution: { method: 'substitution', level: -65.8, unit: 'dBm' },
  'known-field': { method: 'known-field', fieldUvPerM: 1000 },
  generator: { method: 'generator', level: -40, unit: 'dBm', emf: false, attenuationDb: 20 },
};

export const DEMO_ANTENNA = knownAntenna(DEFAULT_SCENE.antennaFactorPerM);

const SQUARE_WAVE = { oddHarmonics: 4, leakageDb: -42 };

/** Makes the virtual dongle hear this reference, or what leaks round its shorted coil. Returns the way to put the scene back. */
export function setUpVirtualReference(
  { receiver }: Needs<'receiver'>,
  reference: Reference,
  shorted: boolean,
): () => void {
  const { scene, frequencyHz } = receiver;
  if (!scene) return () => {};
  const { kind, db } = referenceValue(reference, frequencyHz);
  const fieldUvPerM = dbToAmplitude(db + (shorted ? SQUARE_WAVE.leakageDb : 0));
  const bench: Partial<Scene> = {
    frequencyHz,
    keying: 'steady',
    oddHarmonics: reference.method === 'square-wave' && !reference.tunedLoop ? SQUARE_WAVE.oddHarmonics : 0,
    ...(kind === 'level'
      ? { generatorDbm: db }
      : { generatorDbm: null, fieldUvPerM, loopHeadingDeg: scene.bearingDeg, turnDegPerS: 0 }),
  };
  receiver.setScene(bench);
  return () => {
    receiver.setScene(Object.fromEntries(Object.entries(scene).filter(([key]) => key in bench)));
    // Or the reference would pass for this site's peak when it is logged.
    if (receiver.scene && receiver.status.kind === 'running') receiver.restart();
  };
}
