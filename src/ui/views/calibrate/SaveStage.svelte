<script lang="ts">
  import { untrack } from 'svelte';
  import { METHOD_NAMES } from '../../../calibration/describe';
  import type { Profile } from '../../../calibration/profile';
  import { profileUncertaintyDb } from '../../../calibration/uncertainty';
  import { bandNear } from '../../../common/bands';
  import type { InputError } from '../../../common/errors';
  import { formatFrequency, formatUncertainty } from '../../../common/format';
  import Notice from '../../kit/Notice.svelte';
  import BenchBudget from './BenchBudget.svelte';
  import type { Flow } from './flow.svelte';
  import { exportProfile, keepAndUse } from './keeping';
  import NameFields from './NameFields.svelte';
  import { refusalOf } from '../../kit/outcome';
  import ProfileFacts from './ProfileFacts.svelte';
  import UncertaintyField from './UncertaintyField.svelte';
  import { appState } from '../../state/app-state';

  const app = appState();

  const { flow, onsaved }: { flow: Flow; onsaved: (profile: Profile) => void } = $props();

  const suggestedName = untrack(() => {
    const { frequencyHz, reference } = flow;
    return `${METHOD_NAMES[reference.method]}, ${bandNear(frequencyHz)?.name ?? formatFrequency(frequencyHz)}`;
  });
  let name = $state(suggestedName);
  let dongleName = $state('');
  let saving = $state(false);
  let refusal: InputError | null = $state.raw(null);

  const profile = $derived(flow.profile(name.trim() || suggestedName, dongleName));
  const givesField = $derived(profile.scale.kind === 'field' || profile.scale.antenna !== null);

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    saving = true;
    refusal = await refusalOf(async () => onsaved(await keepAndUse(app, profile)));
    saving = false;
  }
</script>

<form class="stack" onsubmit={save}>
  <div class="columns">
    <section class="card stack" aria-label="Result">
      <p>The meter will read {givesField ? 'field strength' : 'dBm'} to</p>
      <p class="row spread">
        <span class="huge">{formatUncertainty(profileUncertaintyDb(profile))}</span>
        {#if profile.path.simulated}<span class="badge warn">Simulated</span>{/if}
      </p>
      {#if flow.reference.method === 'square-wave'}
        <BenchBudget
          step={profile.steps[0]}
          leakage={profile.leakage}
          tolerances={flow.tolerances}
          onchange={(tolerances) => (flow.tolerances = tolerances)}
        />
      {:else}
        <UncertaintyField
          label="The reference is good to"
          bind:standardDb={() => flow.referenceUncertaintyDb, (db) => (flow.referenceUncertaintyDb = db)}
        />
      {/if}
      <NameFields bind:name bind:dongleName />
    </section>
    <section class="card stack" aria-label="Details"><ProfileFacts {profile} /></section>
  </div>
  {#if refusal}
    <Notice tone="bad" title={refusal.problem}>
      {refusal.mend}
      {#snippet actions()}
        <button type="button" onclick={() => exportProfile(profile)}>Export it as a file instead</button>
      {/snippet}
    </Notice>
  {/if}
  <div class="actions">
    <button type="button" onclick={() => flow.move(-1)}>Back</button>
    <button class="primary" disabled={saving}>Save and use</button>
  </div>
</form>
