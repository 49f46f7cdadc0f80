<!-- A message whose kind shows in its icon as well as its colour. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import OctagonX from '@lucide/svelte/icons/octagon-x';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  const ICONS = { info: Info, good: CircleCheck, warn: TriangleAlert, bad: OctagonX };

  interface Props {
    tone?: keyof typeof ICONS;
    title?: string;
    /** For one that changes as the signal does: a screen reader does not call it out. */
    silent?: boolean;
    /** Small, and with no box. */
    plain?: boolean;
    children?: Snippet;
    /** Buttons that put it right. */
    actions?: Snippet;
  }

  const { tone = 'info', title, silent = false, plain = false, children, actions }: Props = $props();
  const Icon = $derived(ICONS[tone]);
</script>

<div class="notice {tone}" class:plain role={silent ? undefined : tone === 'bad' ? 'alert' : 'status'}>
  <Icon size={20} aria-hidden="true" />
  <div class="body">
    <div>
      {#if title}<strong>{title}</strong>{/if}
      {@render children?.()}
    </div>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </div>
</div>

<style>
  .notice {
    display: flex;
    gap: var(--s2);
    padding: var(--s2) var(--s3);
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--tone) 11%, var(--surface));
    color: var(--tone);
    font-size: 0.9375rem;
  }
  .plain {
    padding: 0;
    background: none;
    font-size: 0.875rem;
    line-height: 1.3;
  }
  .plain strong {
    color: var(--tone);
  }
  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--s2);
    min-width: 0;
    color: var(--text);
  }
</style>
