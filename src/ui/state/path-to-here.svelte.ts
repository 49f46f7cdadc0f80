import * as v from 'valibot';
import type { RadioPath } from '../../propagation/erp';
import { MODELS } from '../../propagation/ground-wave';
import { bestPossibleNullDb } from '../../propagation/near-field';
import { groundOf } from '../../survey/ground';
import { groundForm, GroundFormSchema, groundFrom } from './forms/ground-form';
import { Remembered } from '../kit/remembered.svelte';
import type { Needs } from './app-state';

const TransmitterSchema = v.object({
  ground: GroundFormSchema,
  antenna: v.picklist(['vertical', 'loop']),
  loopAxisDeg: v.nullable(v.number()),
  model: v.picklist(MODELS),
});

type Transmitter = v.InferOutput<typeof TransmitterSchema>;

const remembered = new Remembered<Transmitter>('transmitter', TransmitterSchema, {
  ground: { ...groundForm(null), choice: 'conductivity' },
  antenna: 'vertical',
  loopAxisDeg: null,
  model: 'norton',
});

interface Place {
  distanceKm: number | null;
  bearingDeg: number | null;
}

/** The way from the transmitter to here. The survey and the GPS, or the demo, fill it in; the user may type over that. */
export class PathToHere {
  readonly #app: Needs<'whereabouts'>;
  /** It holds for one site only, so it is never remembered. */
  typedPlace: (Partial<Place> & { timeMs: number }) | null = $state.raw(null);

  readonly #own: Transmitter = $state(remembered.current);
  readonly #ofStation: Transmitter | null = $derived.by(() => {
    const { station, model } = this.#app.whereabouts;
    if (!station?.ground) return null;
    const { ground, loopAxisDeg } = station;
    const antenna = loopAxisDeg === null ? 'vertical' : 'loop';
    const form: Transmitter = $state({ ground: groundForm(ground), antenna, loopAxisDeg, model });
    return form;
  });

  constructor(app: Needs<'whereabouts'>) {
    this.#app = app;
  }

  get place(): Place {
    return {
      distanceKm: this.#app.whereabouts.distanceKm,
      bearingDeg: this.#app.whereabouts.bearingDeg,
      ...this.typedPlace,
    };
  }

  typePlace(change: Partial<Place>): void {
    this.typedPlace = { ...this.typedPlace, ...change, timeMs: Date.now() };
  }

  /** A form, to be edited in place. That of a survey's station is a copy. */
  get transmitter(): Transmitter {
    return this.#ofStation ?? this.#own;
  }

  /** For use in an effect, beside the form. */
  remember(): void {
    remembered.current = $state.snapshot(this.#own);
  }

  /** Null until all that the ERP needs is known. */
  at(frequencyHz: number): RadioPath | null {
    const { distanceKm, bearingDeg } = this.place;
    const { antenna, loopAxisDeg, model } = this.transmitter;
    const ground = groundFrom(this.transmitter.ground);
    if (distanceKm === null || !ground) return null;
    const path = { distanceKm, frequencyHz, ground: groundOf(ground), model };
    if (antenna === 'vertical') return path;
    return loopAxisDeg === null || bearingDeg === null ? null : { ...path, loopAxisDeg, bearingDeg };
  }

  /** Infinity where nothing that is known limits the null. */
  bestNullDb(frequencyHz: number): number {
    const { distanceKm, bearingDeg } = this.place;
    const { antenna, loopAxisDeg } = this.transmitter;
    if (distanceKm === null || antenna === 'vertical') return Infinity;
    return bestPossibleNullDb({ distanceKm, frequencyHz, loopAxisDeg, bearingDeg });
  }
}
