<script lang="ts">
  import { untrack } from 'svelte';
  import { withAntenna } from '../../../calibration/antenna';
  import type { Profile } from '../../../calibration/profile';
  import { antennaDraft, draftedAntenna } from './antenna-draft';
  import AntennaFields from './AntennaFields.svelte';
  import EditDialog from './EditDialog.svelte';

  const { profile, onclose }: { profile: Profile; onclose: () => void } = $props();
  let draft = $state(untrack(() => antennaDraft(profile.scale.kind === 'level' ? profile.scale.antenna : null)));

  const change = (stored: Profile): Profile => withAntenna(stored, draftedAntenna(draft, stored.frequencyHz));
</script>

<EditDialog title="Antenna factor" {profile} {onclose} {change}>
  <AntennaFields bind:draft frequencyHz={profile.frequencyHz} />
  <p class="small muted">The Result view will offer to apply the change to sites already logged.</p>
</EditDialog>
