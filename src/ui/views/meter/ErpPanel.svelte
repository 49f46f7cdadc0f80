<script lang="ts">
  import { dbmToFieldUvPerM } from '../../../common/decibels';
  import { formatSignificant } from '../../../common/format';
  import { nullVerdict } from '../../../common/null-result';
  import { workingSteps } from '../../../propagation/working';
  import { attempt } from '../../kit/outcome';
  import ErpResult from '../../panels/erp/ErpResult.svelte';
  import PathFields from '../../panels/erp/PathFields.svelte';
  import Working from '../../panels/erp/Working.svelte';
  import { erpDoubt } from '../../panels/erp/erp-doubts';
  import { recentPeakDbfs } from '../../../survey/logging/off-peak';
  import { appState } from '../../state/app-state';

  const { nullTest, pathToHere, receiver, shown, whereabouts } = appState();

  let open = $state(false);

  const { reading, calibration, frequencyHz } = $derived(shown);
  const path = $derived(pathToHere.at(frequencyHz));
  const fieldUvPerM = $derived(reading?.detected ? (calibration?.fieldUvPerM ?? null) : null);
  const input = $derived(path && fieldUvPerM !== null ? { ...path, fieldUvPerM } : null);
  const level = $derived.by(() => {
    const dbm = calibration?.levelDbm ?? null;
    return input && dbm !== null ? { dbm, antennaFactorPerM: input.fieldUvPerM / dbmToFieldUvPerM(dbm, 1) } : null;
  });

  const doubt = $derived.by(() => {
    if (!reading?.detected) return null;
    const { result } = nullTest;
    return erpDoubt(reading, {
      spoiled: shown.spoiled,
      stationHz: pathToHere.typedPlace?.distanceKm ? null : (whereabouts.station?.frequencyHz ?? null),
      nullTest: result && { ...result, verdict: nullVerdict(result, pathToHere.bestNullDb(frequencyHz)) },
      recentPeakDbfs: receiver.status.kind === 'running' ? recentPeakDbfs(receiver.display.history) : null,
    });
  });
</script>

<section class="card stack" aria-label="ERP">
  <ErpResult {input} {doubt} live>
    {#if !shown.units.includes('µV/m')}
      This needs a <a href="#/calibrate">calibration</a> that gives field strength.
    {:else if !path}
      This needs the distance and the ground: type them below, or set up a <a href="#/prepare">survey</a>.
    {:else}
      This needs a carrier.
    {/if}
  </ErpResult>
  <details bind:open>
    <summary>
      Path and working
      {#if path}
        <span class="muted number">
          {formatSignificant(path.distanceKm, 3)} km, {path.ground.conductivityMsPerM} mS/m
        </span>
      {/if}
    </summary>
    {#if open}<div class="stack">
        <PathFields />
        {#if input}<Working steps={attempt(() => workingSteps(input, level)).value ?? []} />{/if}
      </div>{/if}
  </details>
</section>

<style>
  section {
    gap: var(--s1);
    padding-block: var(--s3);
  }
  details:not([open]) {
    margin-block: calc(-1 * var(--s2));
  }
  details[open] {
    margin-top: calc(-1 * var(--s2));
  }
  summary span {
    float: right;
    font-size: 0.875rem;
    font-weight: 400;
    line-height: 1.45rem;
  }
</style>
