<!-- The calibrations that the sites were logged with, and the way to work them out again with a corrected one. -->
<script lang="ts">
  import { sitesToRecalibrate } from '../../../../survey/logging/recalibrate';
  import type { Survey } from '../../../../survey/model';
  import { countOf } from '../../../../survey/wording';
  import { formatTime, joined } from '../../../state/words';
  import ApplyCalibration from './ApplyCalibration.svelte';
  import { appState } from '../../../state/app-state';

  const { profiles } = appState();

  const { survey }: { survey: Survey } = $props();

  const keys = $derived(survey.sites.flatMap(({ level }) => (level?.kind === 'meter' ? [level.calibrationKey] : [])));
  const offers = $derived(
    (profiles.all ?? [])
      .map((profile) => ({ profile, sites: sitesToRecalibrate(survey, profile) }))
      .filter(({ sites }) => sites.length > 0),
  );
</script>

{#each [...new Set(keys)] as key (key)}
  {@const profile = key === null ? undefined : survey.calibrations[key]}
  {@const readings = countOf(keys.filter((other) => other === key).length, 'reading')}
  <p>
    <strong>{profile?.name ?? 'No calibration'}</strong>
    <span class="muted">{joined(profile && `${formatTime(profile.createdAt)} UTC`, readings)}</span>
  </p>
{/each}
<p class="small muted">
  Each reading keeps its calibration as it was. After you correct or redo one, you can apply it here.
</p>
{#each offers as offer (offer.profile.id)}<ApplyCalibration {survey} {...offer} />{/each}
