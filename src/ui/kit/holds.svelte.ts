import { untrack } from 'svelte';

/** Every tab with work in hand shares this lock, and an update needs it alone. A tab that dies lets go by itself. */
const WORK_LOCK = 'lfmeter.work';

let holds = $state(0);

/** A reload would now interrupt or lose something in this tab. */
export const isHeld = (): boolean => holds > 0;

/** Keeps updates from reloading any tab for as long as the calling component is mounted and `busy` is true. */
export function holdUpdates(busy: () => boolean = () => true): void {
  const holding = $derived(busy());
  $effect(() => {
    if (!holding) return;
    untrack(() => holds++);
    let unlock = (): void => {};
    const done = new Promise<void>((resolve) => (unlock = resolve));
    // Over plain http there are no locks, and no updates either.
    void navigator.locks?.request(WORK_LOCK, { mode: 'shared' }, () => done);
    return () => {
      // A teardown sees state as it was before the change, which would miscount two holds that end together.
      queueMicrotask(() => holds--);
      unlock();
    };
  });
}

/** Runs `action` if no tab has work in hand, and says whether it did. */
export function ifNoTabIsHeld(action: () => void): Promise<boolean> {
  return navigator.locks.request(WORK_LOCK, { ifAvailable: true }, (lock) => {
    if (lock) action();
    return lock !== null;
  });
}
