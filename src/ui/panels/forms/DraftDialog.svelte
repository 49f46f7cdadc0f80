<!-- The open form. What is typed into it is kept as it is typed, and comes back after a reload. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import Dialog from '../../kit/Dialog.svelte';
  import { type Draft, hasTyping } from '../../state/draft.svelte';
  import DraftForm from './DraftForm.svelte';
  import LevelFields from './LevelFields.svelte';
  import PlaceFields from './PlaceFields.svelte';
  import SegmentFields from './SegmentFields.svelte';
  import SiteDetails from './SiteDetails.svelte';
  import StationFields from './StationFields.svelte';
  import { appState } from '../../state/app-state';

  const { draft, receipt } = appState();

  const { opened }: { opened: Draft } = $props();

  const entry = $state(untrack(() => opened));

  const TITLES = { station: ['Station', 'New survey'], site: ['Edit site', 'Plan a site'] };
  const isNew = $derived(entry.kind === 'station' ? entry.isNew : entry.base.sites.length === 0);

  $effect(() => {
    draft.current = $state.snapshot(entry);
  });

  /** Once the dialog has opened, which would put the focus on its Close button. */
  function focusField(fields: HTMLElement): void {
    const start = untrack(() => (entry.kind === 'site' ? 'Description' : entry.field));
    const label = start && [...fields.querySelectorAll('label')].find((it) => it.textContent.trim().startsWith(start));
    if (label) queueMicrotask(() => label.control?.focus());
  }

  function cancel(): void {
    const typed = $state.snapshot(entry);
    draft.current = null;
    if (!hasTyping(typed)) return;
    const actions = [{ label: 'Reopen', run: () => (draft.current = typed) }];
    receipt.show({ tone: 'info', title: 'Closed without saving.', actions });
  }
</script>

<Dialog title={TITLES[entry.kind][Number(isNew)]} onclose={cancel}>
  <DraftForm {entry} onsaved={() => (draft.current = null)}>
    <div class="stack" {@attach focusField}>
      {#if entry.kind === 'site'}
        <label class="labelled">
          <span>Description</span>
          <input placeholder="Enough to find the spot again" bind:value={entry.form.description} />
        </label>
        {#if !isNew}<LevelFields bind:form={entry.form} typed={entry.site.level?.kind !== 'meter'} />{/if}
        <PlaceFields bind:form={entry.form} station={entry.base.station} />
        {#if !isNew}<SiteDetails bind:form={entry.form} station={entry.base.station} />{/if}
        <SegmentFields bind:segments={entry.form.segments} />
      {:else}
        <StationFields bind:form={entry.form} />
      {/if}
    </div>
    {#snippet beside()}<button type="button" onclick={cancel}>Cancel</button>{/snippet}
  </DraftForm>
</Dialog>
