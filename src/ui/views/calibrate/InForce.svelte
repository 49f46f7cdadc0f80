<!-- Whether the meter is calibrated just now, and if not, why. -->
<script lang="ts">
  import { CALIBRATION_FLAGS, needsRecheck } from '../../../calibration/apply';
  import { DEMO_PROFILE_ID } from '../../../calibration/demo-profile';
  import type { Profile } from '../../../calibration/profile';
  import { profileUncertaintyDb } from '../../../calibration/uncertainty';
  import { formatUncertainty } from '../../../common/format';
  import Notice from '../../kit/Notice.svelte';
  import ProfileTitle from './ProfileTitle.svelte';
  import RecheckVerdict from './RecheckVerdict.svelte';
  import { appState } from '../../state/app-state';

  const { profiles, receiver } = appState();

  const { onopen }: { onopen: (dialog: 'recheck' | 'antenna', profile: Profile) => void } = $props();

  const profile = $derived(profiles.inForce);
  const fitting = $derived(profiles.all?.find((each) => profiles.differencesFrom(each).length === 0));
</script>

<section class="card stack" aria-label="Calibration in use">
  {#if !profile}
    <h2>Not calibrated</h2>
    <p>The meter shows dBFS. No two dongles have the same gain, so it needs one known signal to show field strength.</p>
  {:else}
    {@const lastRecheck = profile.rechecks.at(-1)}
    <ProfileTitle {profile} />
    {#if profiles.differences.length > 0}
      <Notice tone="warn" title="It does not fit the receiver, so the meter shows dBFS.">
        {#each profiles.differences as { what, text } (what)}<p>{text}</p>{/each}
      </Notice>
      {#if fitting && !profiles.isChosen(fitting)}
        <button type="button" class="primary" onclick={() => profiles.setChosen(fitting, true)}>
          Use “{fitting.name}”, which fits
        </button>
      {/if}
    {:else if profile.id === DEMO_PROFILE_ID}
      <p>The demo comes calibrated. Try any method: the virtual dongle plays along.</p>
    {:else}
      {@const needsAntenna = profile.scale.kind === 'level' && profile.scale.antenna === null}
      <p>
        Reads {needsAntenna ? 'dBm' : 'field strength'} to
        <strong class="number">{formatUncertainty(profileUncertaintyDb(profile))}</strong>.
      </p>
      {#if receiver.opened && needsRecheck(profile, receiver.opened.path)}
        {@const { label, advice } = CALIBRATION_FLAGS['recheck-due']}
        <Notice tone="warn" title="{label}.">{advice}</Notice>
      {:else if lastRecheck}<RecheckVerdict recheck={lastRecheck} />{/if}
      {#if needsAntenna}
        <button type="button" class="primary" onclick={() => onopen('antenna', profile)}>Add an antenna factor</button>
      {/if}
      {#if profile.steps.length > 0}
        <button type="button" class:primary={!needsAntenna} onclick={() => onopen('recheck', profile)}>Re-check</button>
      {/if}
    {/if}
  {/if}
</section>
