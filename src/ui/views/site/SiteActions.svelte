<script lang="ts">
  import type { DemoSite } from '../../../sources/virtual/demo-sites';
  import { canGoOn, canSave } from '../../../survey/visit/visit';
  import ReceiptNotice from '../../panels/survey/ReceiptNotice.svelte';
  import { route } from '../../state/route.svelte';
  import { appState } from '../../state/app-state';

  const { demo, receipt, receiver, visit } = appState();

  /** `tour` is null outside the demo's guided day. */
  const { tour }: { tour: { next: DemoSite | undefined } | null } = $props();

  interface Action {
    label: string;
    /** Absent while it cannot be done. */
    run?: false | (() => void);
  }

  const MARKS = ['Mark the peak', 'Mark the null', 'Mark the peak again'];
  const cancel = { label: 'Cancel', run: () => visit.send({ type: 'cancel' }) };

  function begin(): Action {
    const { reading, opened, status } = receiver;
    if (!opened?.recording) return { label: 'Measure here', run: status.kind === 'running' && (() => visit.turn()) };
    const time = opened.recording.startTime;
    const whole = status.kind === 'finished' && reading;
    return {
      label: 'Use this recording',
      run: !!whole && (() => visit.send({ type: 'recording', reading: whole, time })),
    };
  }

  function discard(): void {
    const result = visit.state;
    visit.send({ type: 'cancel' });
    receipt.show({
      tone: 'info',
      title: 'Discarded.',
      actions: [{ label: 'Undo', run: () => visit.bringBack(result) }],
    });
  }

  async function save(): Promise<void> {
    await visit.save();
    visit.send({ type: 'look' });
    // The card says it, if it stays.
    if (visit.state.step === 'saved' && receiver.input) receipt.moveOn();
  }

  /** The main one is one button throughout, so that the keyboard's focus stays on it. */
  const [main, other]: [Action, Action?] = $derived.by(() => {
    const at = visit.state;
    if (at.step === 'result') {
      return [
        { label: 'Save', run: canSave(at, visit.here) && save },
        { label: 'Discard', run: discard },
      ];
    }
    if (at.step === 'turn') return [{ label: 'End the turn', run: () => visit.finish() }, cancel];
    if (at.step === 'peak' || at.step === 'hold') {
      if (visit.progress) return [{ label: 'Stop now', run: () => visit.finish() }, cancel];
      const ready = canGoOn(at.stand, visit.here);
      if (at.step === 'peak') return [{ label: 'This is the peak', run: ready && (() => visit.readPeak()) }, cancel];
      return [{ label: MARKS[at.marks.length], run: ready && (() => visit.mark()) }, cancel];
    }
    if (at.step !== 'saved' || !tour) return [begin()];
    const { next } = tour;
    if (!next) return [{ label: 'See the result', run: () => route.go('survey') }];
    return [{ label: 'Go to the next site', run: () => (visit.send({ type: 'cancel' }), demo.goTo(next.id)) }];
  });

  /** The second half of a double tap would land on the next step's button. */
  function act({ run }: Action, { detail: clicks }: MouseEvent): void {
    if (!run || clicks > 1) return;
    receipt.moveOn();
    run();
  }
</script>

<div class="actions">
  {#if other}<button type="button" onclick={(event) => act(other, event)}>{other.label}</button>{/if}
  <button
    type="button"
    class="main"
    class:primary={visit.state.step !== 'turn' && !visit.progress}
    disabled={!main.run}
    onclick={(event) => act(main, event)}
  >
    {main.label}
  </button>
  <ReceiptNotice />
</div>

<style>
  .actions {
    grid-area: actions;
  }
  button {
    min-height: 56px;
  }
  .main {
    flex-grow: 2;
    font-size: 1.125rem;
  }
</style>
