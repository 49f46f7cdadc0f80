// The jobs of `tasks.ts` that need a dongle, real or virtual.
import { InputError } from '../../common/errors';
import type { Dongle } from '../../sources/rtlsdr/dongle';
import type { SampleSource } from '../../sources/source';
import { type ErrorSearch, findOscillatorError } from '../oscillator-error';
import { type SelfCheck, selfCheck } from '../self-check';
import type { TaskContext } from './tasks';

function dongleOf(source: SampleSource): Dongle {
  if ('readBack' in source) return source as Dongle;
  throw new InputError('This source has no dongle to ask.', 'Connect a dongle, or try the demo.');
}

export const DONGLE_TASKS = {
  selfCheck: ({ source, blocks }: TaskContext<never>): Promise<SelfCheck> => selfCheck(dongleOf(source), blocks),
  oscillatorError: ({ source, blocks }: TaskContext<never>, { knownHz }: { knownHz: number }): Promise<ErrorSearch> =>
    findOscillatorError(dongleOf(source), blocks, knownHz),
};
