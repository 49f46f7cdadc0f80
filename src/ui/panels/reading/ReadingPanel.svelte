<script lang="ts">
  import { formatDuration, formatFixed, formatFrequency, formatUncertainty } from '../../../common/format';
  import Notice from '../../kit/Notice.svelte';
  import Remarks from '../../kit/Remarks.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import { preferences } from '../../state/preferences';
  import StrongerLine from './StrongerLine.svelte';
  import { appState } from '../../state/app-state';

  const { meterMeasure, profiles, receiver, shown } = appState();

  const { reading, figure, units } = $derived(shown);
  const { status, strongerLineHz } = $derived(receiver);
  const measure = $derived(meterMeasure.state);
  const unit = $derived(units.includes(preferences.unit.current) ? preferences.unit.current : units[0]);

  const caption = $derived.by(() => {
    if (measure.kind === 'measuring') return `Measuring, ${Math.floor(measure.elapsedS)} of ${measure.durationS} s`;
    if (measure.kind === 'done') {
      const time = new Date(measure.timeMs).toLocaleTimeString([], { timeStyle: 'short' });
      return `Held: ${formatDuration(measure.reading.durationS)}, at ${time}`;
    }
    if (status.kind === 'reading') return 'Reading the file';
    if (status.kind === 'opening') return 'Opening';
    if (status.kind === 'failed') return 'Stopped';
    if (!reading) return 'Listening';
    if (status.kind === 'finished') return `Whole recording, ${formatDuration(reading.durationS)}`;
    return receiver.can.live ? 'Live' : 'Playing';
  });
</script>

<section class="card stack" aria-label="Reading">
  <div class="row spread small">
    <strong class="number" class:held={measure.kind === 'done'}>{caption}</strong>
    <span class="muted profile">
      {profiles.inForce && profiles.differences.length === 0 ? profiles.inForce.name : 'Not calibrated'}
    </span>
  </div>

  <p class="figure">
    {#if !reading || !figure}
      <span class="huge muted none" role="img" aria-label="No reading">–</span>
    {:else if reading.detected}
      <data class="huge" class:doubtful={shown.spoiled} value={figure.value} data-level={figure.unit}>
        {figure.text}
      </data>
      <span class="beside">
        <span class="unit">{figure.unit}</span>
        <span class="number muted">{formatUncertainty(figure.uncertaintyDb ?? 0)}</span>
      </span>
    {:else}
      <span class="none">
        <strong>No carrier</strong>
        <span class="number muted">below {figure.text} {figure.unit}</span>
      </span>
    {/if}
  </p>

  {#if measure.kind === 'measuring'}
    <progress aria-label="Measuring" value={measure.elapsedS} max={measure.durationS}></progress>
  {:else if status.kind === 'reading'}
    <progress aria-label="Reading the file" value={status.doneS} max={receiver.opened?.recording?.durationS}></progress>
  {/if}

  <dl class="number">
    <div>
      <dt>{reading?.detected ? 'Frequency' : 'Tuned to'}</dt>
      <dd>
        {formatFrequency(shown.frequencyHz, reading?.detected ? (reading.flags.includes('drifting') ? 1 : 2) : 0)}
      </dd>
    </div>
    <div>
      <dt>Signal/noise</dt>
      <dd>{reading?.detected ? `${formatFixed(reading.levelDbfs - reading.noiseDbfsPerHz, 0)} dB-Hz` : '–'}</dd>
    </div>
    <div>
      <dt>Scatter</dt>
      <dd>{reading?.detected ? formatUncertainty(reading.uncertaintyDb) : '–'}</dd>
    </div>
  </dl>

  {#if units.length > 1}
    <Segmented
      label="Unit"
      hideLabel
      options={units.map((unit) => ({ value: unit, label: unit }))}
      bind:value={() => unit, (chosen) => (preferences.unit.current = chosen)}
    />
  {/if}

  <Remarks remarks={shown.flags} live={receiver.can.live}>
    {#if strongerLineHz !== null}
      <StrongerLine frequencyHz={strongerLineHz} />
    {:else if measure.kind === 'failed'}
      <Notice plain tone="warn" title="The measurement was cut short.">{measure.message}</Notice>
    {:else if reading?.detected === false}
      <p class="muted">Check the frequency, that the transmitter is on, and that the loop is not in its null.</p>
    {:else if reading && units.length === 1}
      <p class="muted">dBFS is a relative level. <a href="#/calibrate">Calibrate</a> to read field strength and ERP.</p>
    {:else if reading}
      <p class="muted">No warnings. The ± is at 95&nbsp;%. Measuring for longer reduces only the scatter.</p>
    {/if}
  </Remarks>
  {#if profiles.differences.length > 0}
    <Notice tone="warn" title="“{profiles.inForce?.name}” does not fit, so the level is in dBFS.">
      {profiles.differences.map(({ text }) => text).join(' ')} Put the settings back, or
      <a href="#/calibrate">calibrate with these</a>.
    </Notice>
  {/if}
</section>

<style>
  section {
    position: relative;
  }
  progress {
    position: absolute;
    inset: 0 var(--s4) auto;
    width: calc(100% - 2 * var(--s4));
  }
  .held {
    color: var(--accent);
  }
  .profile {
    max-width: 45%;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .figure {
    /* The unit stays put as the figure gains or loses a digit. */
    display: grid;
    grid-template-columns: 13fr 7fr;
    align-items: center;
    column-gap: var(--s3);
    min-height: clamp(76px, 20vw, 120px);
    container-type: inline-size;
  }
  .huge {
    font-size: min(17cqw + 8px, 6rem);
    text-align: right;
  }
  .beside,
  .none {
    display: flex;
    flex-direction: column;
  }
  .beside,
  .none > * {
    line-height: 1.25;
  }
  .unit {
    font-size: min(1.5rem, 8cqw);
    font-weight: 600;
  }
  .none {
    grid-column: 1 / -1;
    align-items: center;
  }
  .none span {
    font-size: 1.125rem;
  }
  .none strong {
    font-size: 2.25rem;
    font-weight: 400;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: var(--s2);
    font-size: 0.9375rem;
    white-space: nowrap;
  }
  dt {
    color: var(--muted);
    font-size: 0.8125rem;
  }
  dl > * {
    flex: 2 1 5rem;
  }
  dl > :first-child {
    flex: 3 1 7.5rem;
  }
  dl > :last-child {
    text-align: right;
  }
</style>
