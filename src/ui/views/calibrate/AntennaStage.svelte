<script lang="ts">
  import { draftedAntenna } from './antenna-draft';
  import AntennaFields from './AntennaFields.svelte';
  import type { Flow } from './flow.svelte';
  import { attempt } from '../../kit/outcome';

  const { flow }: { flow: Flow } = $props();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    // The fields already show why an antenna is refused.
    if (!attempt(() => draftedAntenna(flow.antenna, flow.frequencyHz)).error) flow.move(1);
  }
</script>

<form class="stack" onsubmit={submit}>
  <div class="columns">
    <p class="card">
      The dongle now reads dBm. The <strong>antenna factor</strong> takes that on to field strength: it is the field in µV/m
      that makes your antenna give 1&nbsp;µV.
    </p>
    <div class="card stack">
      <AntennaFields
        bind:draft={() => flow.antenna, (draft) => (flow.antenna = draft)}
        frequencyHz={flow.frequencyHz}
      />
    </div>
  </div>
  <div class="actions">
    <button type="button" onclick={() => flow.move(-1)}>Back</button>
    <button class="primary">Continue</button>
  </div>
</form>
