<script lang="ts">
  import { untrack } from 'svelte';
  import { withNames } from '../../../calibration/calibrate';
  import type { Profile } from '../../../calibration/profile';
  import EditDialog from './EditDialog.svelte';
  import NameFields from './NameFields.svelte';

  const { profile, onclose }: { profile: Profile; onclose: () => void } = $props();
  let { name, dongleName } = $state(untrack(() => profile));
</script>

<EditDialog title="Rename" {profile} {onclose} change={(stored) => withNames(stored, name, dongleName)}>
  <NameFields bind:name bind:dongleName />
</EditDialog>
