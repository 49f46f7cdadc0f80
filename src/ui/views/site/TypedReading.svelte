<!-- A reading from another meter. What is typed is kept as it is typed, and comes back after a reload. -->
<script lang="ts">
  import { type Snippet, untrack } from 'svelte';
  import * as v from 'valibot';
  import { newId } from '../../../common/id';
  import { siteForReading } from '../../../survey/logging/with-reading';
  import type { Survey } from '../../../survey/model';
  import Fold from '../../kit/Fold.svelte';
  import { holdUpdates } from '../../kit/holds.svelte';
  import { Remembered } from '../../kit/remembered.svelte';
  import DraftForm from '../../panels/forms/DraftForm.svelte';
  import LevelFields from '../../panels/forms/LevelFields.svelte';
  import PlaceFields from '../../panels/forms/PlaceFields.svelte';
  import SegmentFields from '../../panels/forms/SegmentFields.svelte';
  import SiteDetails from '../../panels/forms/SiteDetails.svelte';
  import ReceiptNotice from '../../panels/survey/ReceiptNotice.svelte';
  import { type SiteDraft, siteDraft, SiteDraftSchema } from '../../state/draft.svelte';
  import { appState } from '../../state/app-state';

  const { gps, receipt } = appState();

  /** `children` is a button to stand beside Save. */
  const { survey, children }: { survey: Survey; children?: Snippet } = $props();

  const kept = new Remembered('typed-reading', v.nullable(SiteDraftSchema), null, { perTab: true });
  const LastPlaceSchema = v.object({ kind: v.picklist(['position', 'range']), withGps: v.boolean() });
  const lastPlace = new Remembered('typed-place', v.nullable(LastPlaceSchema), null);

  function blank(): SiteDraft {
    const opened = siteDraft(survey, siteForReading(survey.sites, gps.place));
    const placeKind = lastPlace.current?.withGps === gps.isOn ? lastPlace.current.kind : opened.form.placeKind;
    return { ...opened, form: { ...opened.form, placeKind, awaitsFix: gps.isOn && !gps.fix } };
  }

  /** Another tab may hold the same entry, and two readings with one id would overwrite each other. */
  function resumed(typed: SiteDraft): SiteDraft {
    return typed.base.sites.length > 0 ? typed : { ...typed, site: { ...typed.site, id: newId() } };
  }

  let touched = $state(kept.current !== null);
  let entry = $state(kept.current ? resumed(kept.current) : untrack(blank));
  /** Counts the readings saved, so that each has fresh fields. */
  let saved = $state(0);

  // Until something is typed the form follows the GPS. From then on it keeps the place where that was.
  $effect(() => {
    if (!touched) entry = blank();
  });
  $effect(() => {
    kept.current = touched ? $state.snapshot(entry) : null;
  });
  $effect(() => {
    const base = { ...survey, sites: [] };
    untrack(() => (entry.base = entry.base.id === base.id ? { ...base, sites: entry.base.sites } : base));
  });
  holdUpdates(() => touched);

  function oninput(): void {
    if (!touched) entry.form.time = new Date().toISOString();
    touched = true;
    receipt.moveOn();
  }

  /** Adding a stretch or asking for the GPS changes the form with nothing typed. */
  function onclick({ target }: MouseEvent): void {
    if (target instanceof Element && target.closest('button')) oninput();
  }

  function clear(): void {
    touched = false;
    saved++;
  }

  function onsaved(): void {
    lastPlace.current = { kind: entry.form.placeKind, withGps: gps.isOn };
    clear();
  }
</script>

{#key saved}
  <DraftForm {entry} {onsaved}>
    <section class="card stack" aria-label="Typed reading" oninputcapture={oninput} onclickcapture={onclick}>
      <LevelFields bind:form={entry.form} required />
      <PlaceFields bind:form={entry.form} station={survey.station} />
      <div>
        <Fold title="Name, temperature and time">
          <label class="labelled">
            <span>Description</span>
            <input placeholder="Enough to find the spot again" bind:value={entry.form.description} />
          </label>
          <SiteDetails bind:form={entry.form} station={survey.station} />
        </Fold>
        {#key entry.form.segments.length > 0}<SegmentFields bind:segments={entry.form.segments} />{/key}
      </div>
    </section>
    {#snippet beside()}
      {#if touched}<button type="button" onclick={clear}>Clear</button>{:else}{@render children?.()}{/if}
      <ReceiptNotice />
    {/snippet}
  </DraftForm>
{/key}
