import { untrack } from 'svelte';
import * as v from 'valibot';
import { bandNear } from '../../common/bands';
import { hasAssumedFrequency } from '../../survey/transmitter';
import { Remembered } from '../kit/remembered.svelte';
import { preferences } from './preferences';
import type { Needs } from './app-state';

/** Tunes the dongle whenever the station's frequency changes: by an edit, an undo, a restore or another survey. */
export function followStation({ receiver, surveys }: Needs<'receiver' | 'surveys'>): void {
  /** Remembered, so that a reload leaves the user's own tuning alone. */
  const followedHz = new Remembered('station-frequency', v.nullable(v.number()), null);

  $effect(() => {
    const station = surveys.destination({ demo: false })?.station;
    if (!station || hasAssumedFrequency(station) || !bandNear(station.frequencyHz)) return;
    untrack(() => {
      const { frequencyHz } = station;
      if (frequencyHz === followedHz.current) return;
      followedHz.current = preferences.frequencyHz.current = frequencyHz;
      if (receiver.input?.kind === 'dongle') receiver.tune(frequencyHz);
    });
  });
}
