import { untrack } from 'svelte';
import { gps } from './gps.svelte';
import { receipt } from './receipt.svelte';
import { demo } from './demo.svelte';
import { nullTest } from './null-test.svelte';
import { pathToHere } from './radio-path.svelte';
import { receiver } from './receiver.svelte';
import { meterMeasure } from './timed-measure.svelte';

/** A level and a distance from two sites must not meet in one ERP, nor the null of one vouch for the other. */
export function forgetResultsOnMoving(): void {
  /** What stands for the place of a signal that is not heard here and now. */
  const elsewhere = $derived(receiver.input?.kind === 'recording' ? receiver.input.files : demo.site);

  $effect(() => {
    const measure = meterMeasure.state;
    if (measure.kind === 'done' && gps.hasMovedSince(measure.timeMs)) meterMeasure.clear();
    if (nullTest.startedMs !== null && gps.hasMovedSince(nullTest.startedMs)) nullTest.clear();
    const { typedPlace } = pathToHere;
    if (typedPlace && !elsewhere && gps.hasMovedSince(typedPlace.timeMs)) pathToHere.typedPlace = null;
  });
  $effect(() => {
    void elsewhere;
    pathToHere.typedPlace = null;
    untrack(() => receipt.moveOn());
  });
}
