<!-- Mounted once. Takes dropped files, and asks whatever must be asked before a recording can be measured. -->
<script lang="ts">
  import Dialog from '../../kit/Dialog.svelte';
  import Notice from '../../kit/Notice.svelte';
  import DropAnywhere from './DropAnywhere.svelte';
  import FactsForm from './FactsForm.svelte';
  import { opening } from './opening.svelte';
  import OpenRecordingButton from './OpenRecordingButton.svelte';

  const { onopen }: { onopen: typeof opening.onopen } = $props();
  const step = $derived(opening.step);
  const onclose = (): void => opening.cancel();

  $effect(() => {
    opening.onopen = onopen;
  });

  /** Opening a recording changes the view, which would close another dialog on its unsaved entry. */
  const mayDrop = (): boolean => step.kind !== 'idle' || document.querySelector('dialog[open]') === null;
</script>

<DropAnywhere onfiles={(files) => opening.choose(files)} enabled={mayDrop} />

{#if step.kind === 'reading'}
  <p class="reading card" role="status">Opening the recording…</p>
{:else if step.kind === 'asking'}
  <Dialog title="About this recording" {onclose}><FactsForm question={step} /></Dialog>
{:else if step.kind === 'half'}
  <Dialog title="One more file" {onclose}>
    <p class="name">{step.problem} Choose or drop the other half, <strong>{step.wanted}</strong>.</p>
    <OpenRecordingButton class="primary">Choose the other file</OpenRecordingButton>
  </Dialog>
{:else if step.kind === 'failed'}
  <Dialog title="This file cannot be measured" {onclose}>
    <div class="name"><Notice tone="bad" title={step.problem}>{step.mend}</Notice></div>
    <OpenRecordingButton class="primary">Choose another file</OpenRecordingButton>
  </Dialog>
{/if}

<style>
  .name {
    overflow-wrap: anywhere;
  }
  /* Most files open at once; this shows only for those that do not. */
  .reading {
    position: fixed;
    bottom: calc(var(--tab-bar) + var(--s4));
    left: 50%;
    z-index: 100;
    translate: -50%;
    animation: appear 0s 0.3s backwards;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
