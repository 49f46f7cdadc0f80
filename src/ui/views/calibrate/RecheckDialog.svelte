<script lang="ts">
  import { untrack } from 'svelte';
  import type { ReferenceMeasurement } from '../../../calibration/calibrate';
  import type { Profile } from '../../../calibration/profile';
  import { recheckReference, withRecheck } from '../../../calibration/recheck';
  import { formatFrequency } from '../../../common/format';
  import { updateProfile } from '../../../storage/profiles';
  import Dialog from '../../kit/Dialog.svelte';
  import HookUp from './HookUp.svelte';
  import { referenceDraft } from './reference-draft';
  import ReferenceForm from './ReferenceForm.svelte';
  import { appState } from '../../state/app-state';

  const { profiles } = appState();

  const { profile, onclose }: { profile: Profile; onclose: () => void } = $props();

  let draft = $state(referenceDraft(untrack(() => recheckReference(profile)) ?? { method: 'generator' }));

  async function record(measurement: ReferenceMeasurement): Promise<void> {
    await updateProfile(profile.id, (stored) => withRecheck(stored, measurement));
    await profiles.reload();
    onclose();
  }
</script>

<Dialog title="Re-check" {onclose}>
  <p>Set up the same reference on {formatFrequency(profile.frequencyHz)}.</p>
  <HookUp method={draft.method} />
  <ReferenceForm bind:draft action="Measure the drift" primary onmeasured={record} />
</Dialog>
