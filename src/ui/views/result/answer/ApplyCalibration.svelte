<script lang="ts">
  import type { Profile } from '../../../../calibration/profile';
  import { recalibrated } from '../../../../survey/logging/recalibrate';
  import type { Site, Survey } from '../../../../survey/model';
  import { countOf } from '../../../../survey/wording';
  import { appState } from '../../../state/app-state';

  const { edits } = appState();

  const { survey, profile, sites }: { survey: Survey; profile: Profile; sites: Site[] } = $props();
</script>

<button type="button" onclick={() => edits.commit('Calibration applied', survey, recalibrated(survey, profile, sites))}>
  Apply “{profile.name}” to {countOf(sites.length, 'reading')}
</button>
