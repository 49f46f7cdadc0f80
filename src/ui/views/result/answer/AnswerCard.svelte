<!-- The power in the limit's own quantity, its interval, and the verdict against the limit. -->
<script lang="ts">
  import { digitsFor, formatPower } from '../../../../common/format';
  import { POWER_QUANTITIES, WATTS_PER_ERP_WATT } from '../../../../propagation/power';
  import type { SurveyAnalysis } from '../../../../survey/analysis/analyse';
  import { countOf, formatReach } from '../../../../survey/wording';
  import type { Remark } from '../../../../survey/analysis/remarks';
  import type { Survey } from '../../../../survey/model';
  import Notice from '../../../kit/Notice.svelte';
  import { isDemo, isTour } from '../../../state/demo-survey';
  import { unbroken } from '../../../state/words';
  import CorrectionNotice from './CorrectionNotice.svelte';
  import DemoTruth from './DemoTruth.svelte';
  import LimitBar from './LimitBar.svelte';
  import { appState } from '../../../state/app-state';

  const { editStation } = appState();

  const { survey, analysis }: { survey: Survey; analysis: SurveyAnalysis } = $props();

  const VERDICT_TONES = { under: 'good', 'too-close': 'warn', over: 'bad' } as const;
  /** The list of sites already shows these, site by site. They do not put the answer itself in doubt. */
  const ROUTINE = ['left-out', 'warned', 'power-scaled', 'simulated'];
  const STATION_GAPS = ['no-ground', 'no-station-position', 'no-antenna-factor'];

  const { answer, other, limit, doubts, warnings, advice, points } = $derived(analysis);
  const quantity = $derived(survey.limit?.quantity ?? 'erp');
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
      <h2 class="muted small">Radiated power</h2>
      {#if analysis.simulated || isDemo(survey)}<span class="badge warn">Simulated</span>{/if}
    </div>
    {#if answer && norton}
      {@const digits = digitsFor(answer.uncertaintyDb)}
      {@const shown = (erpW: number, as = quantity): string => formatPower(erpW * WATTS_PER_ERP_WATT[as], digits)}
      <p>
        <data class="huge" class:doubtful value={answer.bestErpW * WATTS_PER_ERP_WATT[quantity]}>
          {shown(answer.bestErpW)}
        </data>
        <span class="unit">{quantity.toUpperCase()}</span>
      </p>
      <p class="number">
        {#if !limit}<strong>{shown(answer.erpLowW)} to {shown(answer.erpHighW)}</strong>{/if}
        <span class="muted">{formatReach(answer)} at 95 %, from {countOf(answer.siteCount, 'site')}</span>
      </p>
      {#if limit}<div class="bar"><LimitBar check={limit} {digits} /></div>{/if}
      <p class="number muted small">
        {POWER_QUANTITIES.filter((as) => as !== quantity)
          .map((as) => `${shown(answer.bestErpW, as)} ${as.toUpperCase()}`)
          .join(' · ')}
      </p>
      <p class="number muted small">{formatPower(norton.erpW, digits)} ERP by the paper’s method (Norton)</p>
    {:else}
      <p class="none">No ERP yet</p>
    {/if}
  </div>

  {#if answer && isTour(survey)}<DemoTruth {answer} {quantity} />{/if}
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
  .bar {
    margin-block: var(--s2);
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
