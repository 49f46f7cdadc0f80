<!-- The two ground-wave models side by side, and what the sites say of the ground. -->
<script lang="ts">
  import { formatPower } from '../../../../common/format';
  import { MODEL_LABELS, MODELS } from '../../../../propagation/ground-wave';
  import type { Answer } from '../../../../survey/analysis/answer';
  import type { ConductivityFit } from '../../../../survey/analysis/conductivity';
  import type { Survey } from '../../../../survey/model';
  import { formatEfficiency } from '../../../../survey/wording';
  import { unbroken } from '../../../state/words';
  import { appState } from '../../../state/app-state';

  const { edits } = appState();

  const { survey, answers, fit }: { survey: Survey; answers: Answer[]; fit: ConductivityFit } = $props();

  const inOrder = $derived(MODELS.flatMap((model) => answers.filter((answer) => answer.model === model)));
  const efficiency = $derived(answers.find(({ model }) => model === survey.model)?.efficiency);
</script>

<table>
  <thead><tr><th>Model for each site’s working</th><th>Mean ERP</th></tr></thead>
  <tbody>
    {#each inOrder as answer (answer.model)}
      {@const { model, erpW } = answer}
      <tr>
        <td>
          <label class="check">
            <input
              type="radio"
              name="model"
              checked={model === survey.model}
              onchange={() => edits.commit('Model changed', survey, { ...survey, model })}
            />
            {MODEL_LABELS[model]}
          </label>
        </td>
        <td>
          <strong>{formatPower(erpW)}</strong>
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<p class="small muted">
  These take the ground as stated. The best estimate and the verdict rest on P.368 whichever you choose, and allow for
  the ground being otherwise.
</p>
<p><strong>Conductivity.</strong> {unbroken(fit.summary)}</p>
<p>
  <strong>Antenna efficiency.</strong>
  {#if efficiency}
    {unbroken(formatEfficiency(efficiency))}: the EMRP over the transmitter’s power.
  {:else}
    Give the station a transmitter power to see it.
  {/if}
</p>

<style>
  td {
    vertical-align: middle;
  }
  td:last-child {
    white-space: nowrap;
  }
</style>
