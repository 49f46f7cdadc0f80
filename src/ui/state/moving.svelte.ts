import { untrack } from 'svelte';
import type { Needs } from './app-state';

/** A level and a distance from two sites must not meet in one ERP, nor the null of one vouch for the other. */
export function forgetResultsOnMoving({
  demo,
  gps,
  meterMeasure,
  nullTest,
  pathToHere,
  receipt,
  receiver,
}: Needs<'demo' | 'gps' | 'meterMeasure' | 'nullTest' | 'pathToHere' | 'receipt' | 'receiver'>): void {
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
