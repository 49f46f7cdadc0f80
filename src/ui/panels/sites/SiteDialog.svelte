<!-- One site: its record, the verdict on it with the reasons, and its working. -->
<script lang="ts">
  import { formatFixed, formatFrequency, formatPower, formatUncertainty } from '../../../common/format';
  import { type Point, stepsOf } from '../../../survey/analysis/point';
  import { formatSetPower } from '../../../survey/limits';
  import type { Site, Survey } from '../../../survey/model';
  import { formatNull } from '../../../survey/wording';
  import Dialog from '../../kit/Dialog.svelte';
  import Notice from '../../kit/Notice.svelte';
  import Fold from '../../kit/Fold.svelte';
  import { EFFECT_TONES, formatLevel, formatPosition, formatRange, formatTime, joined } from '../../state/words';
  import Working from '../erp/Working.svelte';
  import { appState } from '../../state/app-state';

  const { editSite, edits } = appState();

  interface Props {
    survey: Survey;
    point: Point;
    onclose: () => void;
    ondeleted?: () => void;
  }

  const { survey, point, onclose, ondeleted }: Props = $props();

  const { site, result, used, findings, level } = $derived(point);

  const facts = $derived.by(() => {
    const { time, place, nullDepth, temperatureC } = site;
    const key = site.level?.kind === 'meter' ? site.level.calibrationKey : null;
    const position = place?.kind === 'position' ? place : null;
    const best = Number.isFinite(point.bestPossibleNullDb) && point.bestPossibleNullDb < 30;
    return Object.entries({
      Level: joined(formatLevel(point), level?.uncertaintyDb !== undefined && formatUncertainty(level.uncertaintyDb)),
      'At the input': point.receiver && `${formatFixed(point.receiver.dbm, 1)} dBm`,
      Carrier: level?.frequencyHz && formatFrequency(level.frequencyHz, 1),
      Transmitter:
        level &&
        joined(
          point.txPowerW !== null && formatSetPower(point.txPowerW),
          site.frequencyHz !== undefined && formatFrequency(site.frequencyHz),
        ),
      Calibration: key && survey.calibrations[key]?.name,
      Null: joined(
        nullDepth && !nullDepth.unclear && `${formatNull(nullDepth)} dB`,
        point.nullVerdict,
        best && `best possible here ${formatFixed(point.bestPossibleNullDb, 0)} dB`,
      ),
      Distance: formatRange(point),
      Position:
        position && joined(formatPosition(position), !!position.accuracyM && `±${Math.ceil(position.accuracyM)} m`),
      Time: time && `${formatTime(time)} UTC`,
      Temperature: temperatureC !== null && `${formatFixed(temperatureC, 1)} °C`,
    }).filter(([, value]) => value);
  });

  function replace(label: string, sites: Site[]): Promise<boolean> {
    const saved = edits.commit(label, { ...survey, sites: [site] }, { ...survey, sites });
    onclose();
    return saved;
  }

  async function remove(): Promise<void> {
    if (await replace('Site deleted', [])) ondeleted?.();
  }

  /** The user's word is kept only where it goes against the default, so that a later correction is judged afresh. */
  function toggleUse(): void {
    const spoiled = findings.some(({ effect, flag }) => effect === 'leaves-out' && flag !== 'left-out');
    const overrule = used === spoiled ? null : used ? 'leave-out' : 'use';
    void replace(used ? 'Site left out' : 'Site used', [{ ...site, overrule }]);
  }

  function edit(): void {
    editSite(survey, site);
    onclose();
  }
</script>

<Dialog title="Site {point.number}" {onclose}>
  {#if site.description}<p>{site.description}</p>{/if}
  {#if result}
    <p class="row">
      <strong class="erp number" class:doubtful={!used}>{formatPower(result.estimate.erpW)} ERP</strong>
      <span class="badge {used ? 'good' : 'bad'}">{used ? 'Used' : 'Left out'}</span>
    </p>
  {/if}
  {#each findings as { flag, effect, label, advice } (flag)}
    <Notice tone={flag === 'planned' ? 'info' : EFFECT_TONES[effect]} title="{label}.">{advice}</Notice>
  {/each}

  <dl class="number">
    {#each facts as [name, value] (name)}
      <dt class="muted">{name}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>

  {#if result}
    <Fold title="The working"><Working steps={stepsOf(point)} /></Fold>
  {/if}

  <div class="actions">
    <button type="button" class="danger" onclick={remove}>Delete</button>
    {#if result}
      <button type="button" class="verdict" onclick={toggleUse}>{used ? 'Leave out' : 'Use anyway'}</button>
    {/if}
    <button type="button" class="primary" onclick={edit}>Edit</button>
  </div>
</Dialog>

<style>
  .erp {
    font-size: 1.5rem;
  }
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--s1) var(--s4);
  }
  .verdict {
    white-space: nowrap;
  }
</style>
