<!-- A form whose entries are applied to a stored profile. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Profile } from '../../../calibration/profile';
  import type { InputError } from '../../../common/errors';
  import { updateProfile } from '../../../storage/profiles';
  import Dialog from '../../kit/Dialog.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { refusalOf } from '../../kit/outcome';
  import { appState } from '../../state/app-state';

  const { profiles } = appState();

  interface Props {
    title: string;
    profile: Profile;
    change: (stored: Profile) => Profile;
    onclose: () => void;
    children: Snippet;
  }

  const { title, profile, change, onclose, children }: Props = $props();
  let refusal: InputError | null = $state.raw(null);

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    refusal = await refusalOf(async () => {
      await updateProfile(profile.id, change);
      await profiles.reload();
      onclose();
    });
  }
</script>

<Dialog {title} {onclose}>
  <form class="stack" onsubmit={save}>
    {@render children()}
    {#if refusal}<Notice tone="bad" title={refusal.problem}>{refusal.mend}</Notice>{/if}
    <div class="actions"><button class="primary">Save</button></div>
  </form>
</Dialog>
