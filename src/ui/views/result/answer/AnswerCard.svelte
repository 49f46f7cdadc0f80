<!-- The ERP with its interval, and the verdict against the limit. -->
<script lang="ts">
  import { digitsFor, formatPower } from '../../../../common/format';
  import { radiatedPower } from '../../../../propagation/power';
  import type { SurveyAnalysis } from '../../../../survey/analysis/analyse';
  import { countOf, formatReach } from '../../../../survey/wording';
  import type { Remark } from '../../../../survey/analysis/remarks';
  import type { Survey } from '../../../../survey/model';
  import Notice from '../../../kit/Notice.svelte';
  import { isDemo } from '../../../state/demo-survey';
  import { editStation } from '../../../state/draft.svelte';
  import { unbroken } from '../../../state/words';
  import CorrectionNotice from './CorrectionNotice.svelte';

  const { survey, analysis }: { survey: Survey; analysis: SurveyAnalysis } = $props();

  const VERDICT_TONES = { under: 'good', 'too-close': 'warn', over: 'bad' } as const;
  /** The list of sites already shows these, site by site. They do not put the answer itself in doubt. */
  const ROUTINE = ['left-out', 'warned', 'power-scaled', 'simulated'];
  const STATION_GAPS = ['no-ground', 'no-station-position', 'no-antenna-factor'];

  const { answer, other, limit, doubts, warnings, advice, points } = $derived(analysis);
  const norton = $derived(answer?.model === 'norton' ? answer : other);
  const routine = $derived(warnings.filter(({ flag }) => ROUTINE.includes(flag)));
  const cautions = $derived(warnings.filter((warning) => !routine.includes(warning) && !doubts.includes(warning)));
  const doubtful = $derived(
    doubts.length > 0 || warnings.some(({ flag }) => flag === 'one-site' || flag === 'recheck-failed'),
  );
  const inOne = (remarks: Remark[]): string => unbroken(remarks.map(({ text }) => text).join(' '));
  const gap = $derived(
    points.flatMap(({ findings }) => findings.filter(({ flag }) => STATION_GAPS.includes(flag))).at(0),
  );
</script>

<section class="card stack" aria-label="The answer">
  <div>
    <div class="row spread">
      <h2 class="muted small">Effective radiated power</h2>
      {#if analysis.simulated || isDemo(survey)}<span class="badge warn">Simulated</span>{/if}
    </div>
    {#if answer && norton}
      {@const digits = digitsFor(answer.uncertaintyDb)}
      {@const best = radiatedPower(answer.bestErpW)}
      <p>
        <span class="huge" class:doubtful>{formatPower(best.erpW, digits)}</span>
        <span class="unit">ERP</span>
      </p>
      <p class="number">
        <strong>{formatPower(answer.erpLowW, digits)} to {formatPower(answer.erpHighW, digits)}</strong>
        <span class="muted">({formatReach(answer)}, 95 %)</span>
      </p>
      <p class="number muted small">
        {formatPower(best.eirpW, digits)} EIRP · {formatPower(best.emrpW, digits)} EMRP · from {countOf(
          answer.siteCount,
          'site',
        )}
      </p>
      <p class="number muted small">{formatPower(norton.erpW, digits)} ERP by the paper’s method (Norton)</p>
    {:else}
      <p class="none">No ERP yet</p>
    {/if}
  </div>

  <CorrectionNotice {survey} {points} />
  {#if doubts.length > 0}
    <Notice tone="warn" title={limit ? `${unbroken(limit.headline)}.` : 'This figure is in doubt.'}>
      {inOne(doubts)}
    </Notice>
  {:else if limit?.verdict}
    {@const safeW = limit.safeTransmitterPowerW}
    <Notice tone={VERDICT_TONES[limit.verdict]}>
      <details>
        <summary>
          {unbroken(limit.headline)}
          <span class="safe small">
            {#if safeW}Safely under with a transmitter of up to {unbroken(formatPower(safeW, 2))}.{/if}
            <span class="why">Why?</span>
          </span>
        </summary>
        <p class="small">{unbroken(limit.detail)} {limit.caution}</p>
      </details>
    </Notice>
  {/if}
  {#if gap}
    <Notice tone="warn" title="{gap.label}.">
      {gap.advice}
      {#snippet actions()}
        <button type="button" onclick={() => editStation(survey)}>Complete the station</button>
      {/snippet}
    </Notice>
  {/if}
  {#each cautions as { flag, text } (flag)}
    <Notice tone="warn">{unbroken(text)}</Notice>
  {/each}
  {#if survey.importNotes?.length}
    <Notice title="Assumed or left unread in the log.">
      <ul class="small">
        {#each survey.importNotes as note, index (index)}<li>{unbroken(note)}</li>{/each}
      </ul>
    </Notice>
  {/if}
  <div class="small">
    <p class="muted">{inOne(routine)}</p>
    {#if advice.length > 0}<p><strong>Next:</strong> {inOne(advice)}</p>{/if}
  </div>
  {#if answer && !limit}
    <button type="button" onclick={() => editStation(survey)}>Compare with a power limit</button>
  {/if}
</section>

<style>
  ul {
    margin: 0;
    padding-left: var(--s4);
    overflow-wrap: anywhere;
  }
  summary {
    list-style: none;
    margin-block: calc(-1 * var(--s2));
  }
  details[open] summary {
    margin-bottom: 0;
  }
  .safe {
    display: block;
    font-weight: 400;
  }
  .why {
    color: var(--accent);
    font-weight: 600;
    text-decoration: underline;
  }
  .doubtful {
    display: inline-block;
    margin-bottom: var(--s2);
  }
  .unit,
  .none {
    color: var(--muted);
    font-size: 1.5rem;
    font-weight: 600;
  }
</style>
