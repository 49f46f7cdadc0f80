<!-- A modal that is open for as long as it is mounted. On a phone it is a sheet at the foot of the screen. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { holdUpdates } from './holds.svelte';

  const { title, onclose, children }: { title: string; onclose: () => void; children: Snippet } = $props();
  const id = $props.id();
  holdUpdates();

  function showModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }
</script>

<dialog aria-labelledby={id} {onclose} {@attach showModal}>
  <div class="title">
    <h2 {id}>{title}</h2>
    <button type="button" class="quiet" aria-label="Close" onclick={onclose}><X size={20} /></button>
  </div>
  <div class="stack">{@render children()}</div>
</dialog>

<style>
  dialog {
    /* Lets .actions stick to the foot of the dialog. */
    --tab-bar: calc(-1 * var(--s4));
    --bg: var(--surface);
    width: min(100%, 640px);
    max-width: none;
    max-height: 92dvh;
    margin: auto auto 0;
    padding: 0 var(--s4) var(--s4);
    /* A focused field stays clear of the title and the actions. */
    scroll-padding-block: 100px 110px;
    border: 1px solid var(--line);
    border-radius: var(--radius) var(--radius) 0 0;
    background: var(--surface);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 50%);
  }
  .title {
    position: sticky;
    top: 0;
    z-index: 5;
    display: flex;
    align-items: center;
    justify-content: space-between;
    margin-inline: calc(-1 * var(--s4));
    padding: var(--s2) var(--s4);
    background: var(--surface);
  }
  h2 {
    min-width: 0;
    overflow-wrap: anywhere;
  }
  @media (min-width: 640px) {
    dialog {
      margin: auto;
      border-radius: var(--radius);
    }
  }
</style>
