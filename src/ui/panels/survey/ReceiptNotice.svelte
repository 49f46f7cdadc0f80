<!-- What became of the last action. It takes a row of its own at the top of the `.actions` bar that it is placed in. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Notice from '../../kit/Notice.svelte';
  import { unbroken } from '../../state/words';
  import { appState } from '../../state/app-state';

  const { receipt } = appState();

  function act(run: () => void): void {
    receipt.show(null);
    run();
  }
</script>

{#if receipt.current}
  {@const { tone, title, text, actions = [] } = receipt.current}
  <section class="receipt" aria-label="Last action">
    <Notice {tone}>
      <div class="content" class:wraps={actions.length > 0}>
        <div>
          <strong>{title}</strong>{#if text}<p>{unbroken(text)}</p>{/if}
        </div>
        <div class="buttons">
          {#each actions as { label, run } (label)}
            <button type="button" class="quiet" onclick={() => act(run)}>{label}</button>
          {/each}
          <button type="button" class="quiet" aria-label="Dismiss" onclick={() => receipt.show(null)}>
            <X size={18} aria-hidden="true" />
          </button>
        </div>
      </div>
    </Notice>
  </section>
{/if}

<style>
  .receipt {
    flex-basis: 100%;
    order: -1;
    min-width: 0;
  }
  .content {
    display: flex;
    align-items: center;
    gap: var(--s2);
  }
  .wraps {
    flex-wrap: wrap;
  }
  .buttons {
    display: flex;
    flex-wrap: wrap;
    margin: calc(-1 * var(--s2)) calc(-1 * var(--s2)) calc(-1 * var(--s2)) auto;
  }
</style>
