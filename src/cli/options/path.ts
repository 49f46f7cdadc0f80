import { type Command, Option } from 'commander';
import { InputError } from '../../common/errors';
import { parseFrequencyHz } from '../../common/spelling/frequency';
import { parseAntennaFactorPerM, parseBearingDeg, parseConductivityMsPerM } from '../../common/spelling/measures';
import { parseNumber } from '../../common/spelling/number';
import { DEFAULT_PERMITTIVITY, GROUND_TYPES, type GroundType } from '../../propagation/ground';
import { type Model, MODEL_RANGE, MODELS } from '../../propagation/ground-wave';
import { groundOf } from '../../survey/ground';
import type { GroundChoice } from '../../survey/model';
import { argument } from './argument';

/** None has a default here, so that a flag can be told from its absence where a file says otherwise. */
export interface PathOptions {
  antennaFactor?: number;
  freq?: number;
  sigma?: number;
  ground?: GroundType;
  permittivity?: number;
  loopAxis?: number;
  model?: Model;
}

export type GroundOptions = Pick<PathOptions, 'sigma' | 'ground' | 'permittivity'>;

export function addGroundOptions(command: Command): Command {
  const ground = new Option('--ground <TYPE>', 'a kind of ground, if its conductivity is not known');
  return command
    .option(
      '--sigma <MS_PER_M>',
      'the ground’s conductivity in mS/m',
      argument(parseConductivityMsPerM, { max: Infinity }),
    )
    .addOption(ground.choices(Object.keys(GROUND_TYPES)).conflicts(['sigma', 'permittivity']))
    .option(
      '--permittivity <N>',
      `the ground’s permittivity, for p368 (default: ${DEFAULT_PERMITTIVITY})`,
      argument(parseNumber, MODEL_RANGE.permittivity),
    );
}

export function addPathOptions(command: Command): Command {
  command
    .option(
      '--antenna-factor <N>',
      'for levels in dBm: per metre (7.84), or in dB (17.9dB)',
      argument(parseAntennaFactorPerM),
    )
    .option(
      '--freq <HZ>',
      'the frequency, as 137779 or 137.779k (without it, 137.7 kHz is assumed)',
      argument(parseFrequencyHz, MODEL_RANGE.frequencyHz),
    );
  return addGroundOptions(command)
    .option(
      '--loop-axis <DEG>',
      'the transmitter is a loop along this true bearing (default: a vertical)',
      argument(parseBearingDeg),
    )
    .addOption(
      new Option('--model <NAME>', 'the ground wave: Norton’s formula, or ITU-R P.368 (default: norton)').choices(
        MODELS,
      ),
    );
}

/** The ground that the flags give. What they leave open comes from `known`. */
export function groundFrom(
  { sigma, ground, permittivity }: GroundOptions,
  known: GroundChoice | null = null,
): GroundChoice {
  if (ground) return { kind: 'type', type: ground };
  if (known && sigma === undefined && permittivity === undefined) return known;
  const knownFigures = known && groundOf(known);
  const conductivityMsPerM = sigma ?? knownFigures?.conductivityMsPerM;
  if (conductivityMsPerM === undefined) {
    throw new InputError(
      'The ground’s conductivity is needed, and has no default.',
      'Give --sigma in mS/m (1 for rocky soil, 10 for damp farmland), or a kind of ground, as in --ground average.',
    );
  }
  return {
    kind: 'conductivity',
    conductivityMsPerM,
    permittivity: permittivity ?? knownFigures?.permittivity ?? DEFAULT_PERMITTIVITY,
  };
}
