<!-- A reading keeps its calibration as it was, so a correction made since must be offered where the ERP stands. -->
<script lang="ts">
  import type { Point } from '../../../../survey/analysis/point';
  import { sitesToCorrect } from '../../../../survey/logging/recalibrate';
  import type { Survey } from '../../../../survey/model';
  import Notice from '../../../kit/Notice.svelte';
  import ApplyCalibration from './ApplyCalibration.svelte';
  import { appState } from '../../../state/app-state';

  const { profiles } = appState();

  const { survey, points }: { survey: Survey; points: Point[] } = $props();

  /** Where several would fit, the one in use. */
  const offer = $derived(
    (profiles.all ?? [])
      .toSorted((a, b) => Number(profiles.isChosen(b)) - Number(profiles.isChosen(a)))
      .map((profile) => ({ profile, sites: sitesToCorrect(survey, points, profile) }))
      .find(({ sites }) => sites.length > 0),
  );
</script>

{#if offer}
  <Notice tone="warn" title="A calibration was made or corrected after readings were logged.">
    Apply it if they were taken with that dongle and loop.
    {#snippet actions()}<ApplyCalibration {survey} {...offer} />{/snippet}
  </Notice>
{/if}
