// What to build for a square-wave calibration: the parts, and the program for a Raspberry Pi Pico.
import { least } from 'd3-array';
import { bandNear } from '../common/bands';
import { amplitudeToDb } from '../common/decibels';
import { InputError } from '../common/errors';
import type { SquareWave } from './profile';
import { squareWaveFieldUvPerM } from './square-wave';

const PICO = { clockHz: 125_000_000, dcV: 1.65 };
/** Clock cycles in half a period. Each puts the source inside its band, and clear of the WSPR frequencies. */
const HALF_PERIODS = { '2200 m': 455, '630 m': 132 };

/** The frequency that a Pico makes for a station on this one, and the MicroPython that makes it on pin GP0. */
export function picoSource(stationHz: number): { frequencyHz: number; program: string } {
  const band = bandNear(stationHz)?.name;
  const cycles = band ? HALF_PERIODS[band] : Math.round(PICO.clockHz / (2 * stationHz));
  const program = `from machine import Pin, freq
from rp2 import PIO, StateMachine, asm_pio

@asm_pio(set_init=PIO.OUT_LOW)
def square():
    set(pins, 1)
    set(pins, 0)

freq(125_000_000)
rate = 125_000_000 // ${cycles}
sm = StateMachine(0, square, freq=rate,
                  set_base=Pin(0))
sm.active(1)`;
  return { frequencyHz: PICO.clockHz / (2 * cycles), program };
}

/** About what half a watt of ERP gives at 5 km. */
const SITE_FIELD_UV_PER_M = 1000;
const NEAR_ENOUGH_DB = 1;
const COIL_DIAMETERS_M = [0.2, 0.3, 0.5, 1];
const TURNS = [1, 2, 3, 4, 5];
/** The E12 series from 1 kΩ, which loads a pin with 3.3 mA. Six steps on is 10 dB. */
const RESISTORS_OHMS = [100, 1000].flatMap((unit) =>
  [10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68, 82].map((value) => value * unit),
);
const STEPS_IN_10_DB = 6;

export interface BenchPlan {
  /** With the DC reading that a Pico should give. */
  bench: SquareWave;
  fieldUvPerM: number;
  /** For a second level, 10 dB weaker. */
  secondResistorOhms: number;
}

/** The smallest coil that gives this loop a field like that at the sites, or else the one that comes nearest. */
export function planBench(loopDiameterM: number, frequencyHz: number, wantedUvPerM = SITE_FIELD_UV_PER_M): BenchPlan {
  const distanceM = Math.max(1, Math.ceil(4 * loopDiameterM) / 2);
  const fixed = { method: 'square-wave', dcV: PICO.dcV, loopRadiusM: loopDiameterM / 2, distanceM } as const;
  const plans = COIL_DIAMETERS_M.flatMap((diameterM) =>
    TURNS.flatMap((turns) =>
      RESISTORS_OHMS.slice(0, -STEPS_IN_10_DB).flatMap((resistorOhms, index) => {
        const bench = { ...fixed, coilRadiusM: diameterM / 2, turns, resistorOhms };
        try {
          const fieldUvPerM = squareWaveFieldUvPerM(bench, frequencyHz);
          return [{ bench, fieldUvPerM, secondResistorOhms: RESISTORS_OHMS[index + STEPS_IN_10_DB] }];
        } catch (error) {
          if (error instanceof InputError) return [];
          throw error;
        }
      }),
    ),
  );
  const best = least(plans, ({ fieldUvPerM }: BenchPlan) =>
    Math.max(NEAR_ENOUGH_DB, Math.abs(amplitudeToDb(fieldUvPerM / wantedUvPerM))),
  );
  if (best && loopDiameterM > 0) return best;
  throw new InputError('No coil suits a loop of this size at this frequency.', 'Check both, and their units.');
}
