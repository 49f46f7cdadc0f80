<!-- What a newcomer to the sound card must know and do, until there is a calibration to say it. -->
<script lang="ts">
  import Notice from '../../kit/Notice.svelte';
  import { appState } from '../../state/app-state';

  const { profiles, receiver } = appState();

  const settings = $derived(receiver.input?.kind === 'sound-card' && receiver.opened ? receiver.input.settings : null);
  const calibrated = $derived(profiles.inForce !== null && profiles.differences.length === 0);
</script>

{#if settings && !calibrated}
  <Notice title="lfmeter cannot see the receiver’s volume or AGC.">
    Turn the AGC off. A field strength needs a calibration at two levels.
    {#if settings.mode !== 'direct' && settings.dialHz === null}
      These are audio frequencies until you give the dial frequency, under <strong>Sound card</strong> at the top.
    {/if}
  </Notice>
{/if}
