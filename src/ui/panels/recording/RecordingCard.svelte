<!-- What the open recording is, and where its rate and centre came from. -->
<script lang="ts">
  import { formatDuration, formatFrequency } from '../../../common/format';
  import { coveredRange } from '../../../common/samples';
  import Notice from '../../kit/Notice.svelte';
  import { opening } from './opening.svelte';
  import OpenRecordingButton from './OpenRecordingButton.svelte';

  const id = $props.id();
</script>

{#if opening.opened}
  {@const opened = opening.opened}
  {@const { info, format, path } = opened}
  {@const { lowHz, highHz } = coveredRange(format)}
  <section class="card stack" aria-labelledby={id}>
    <div class="row spread">
      <h2 {id}>Recording</h2>
      {#if path.simulated}<span class="badge warn">Simulated</span>{/if}
    </div>
    <div>
      <p class="name small">{info.name}</p>
      <p class="small muted">{info.description}, {formatDuration(info.durationS ?? 0)}</p>
    </div>
    <dl class="small number">
      <dt>Rate</dt>
      <dd>{Number(format.sampleRateHz.toFixed(3))} S/s <span class="muted">from {info.rateOrigin}</span></dd>
      <dt>{format.real ? 'Dial' : 'Centre'}</dt>
      <dd>
        {#if info.centerOrigin}
          {formatFrequency(format.centerHz)} <span class="muted">from {info.centerOrigin}</span>
        {:else}
          Not known{format.real ? ', so these are audio frequencies' : ''}
        {/if}
      </dd>
      <dt>Covers</dt>
      <dd>{formatFrequency(lowHz)} to {formatFrequency(highHz)}</dd>
      {#if info.startTime}
        <dt>Started</dt>
        <dd>{info.startTime.slice(0, 19).replace('T', ' ')} UTC</dd>
      {/if}
    </dl>
    {#each info.notes as note (note)}<Notice>{note}</Notice>{/each}
    <div class="row">
      <button type="button" onclick={() => opening.correct(opened)}>Correct these…</button>
      <OpenRecordingButton>Open another…</OpenRecordingButton>
    </div>
  </section>
{/if}

<style>
  .name {
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: var(--s1) var(--s3);
  }
  dt {
    color: var(--muted);
  }
</style>
