<script lang="ts">
  import type { Profile } from '../../../calibration/profile';
  import Notice from '../../kit/Notice.svelte';
  import AntennaDialog from './AntennaDialog.svelte';
  import { Flow, underWay } from './flow.svelte';
  import InForce from './InForce.svelte';
  import MethodChoice from './MethodChoice.svelte';
  import ProfileList from './ProfileList.svelte';
  import RecheckDialog from './RecheckDialog.svelte';
  import RenameDialog from './RenameDialog.svelte';
  import Wizard from './Wizard.svelte';
  import { appState } from '../../state/app-state';

  const app = appState();

  const DIALOGS = { recheck: RecheckDialog, antenna: AntennaDialog, rename: RenameDialog };

  let open: { dialog: keyof typeof DIALOGS; profile: Profile } | null = $state.raw(null);
  let justSaved = $state(false);

  function onopen(dialog: keyof typeof DIALOGS, profile: Profile): void {
    justSaved = false;
    open = { dialog, profile };
  }

  function onend(saved: Profile | null): void {
    underWay.flow = null;
    justSaved = saved !== null;
    scrollTo(0, 0);
  }
</script>

<div class="stack">
  {#if underWay.flow}
    <Wizard flow={underWay.flow} {onend} />
  {:else}
    <h1>Calibrate</h1>
    {#if justSaved}
      <Notice tone="good" title="Saved, and in use.">
        <a href="#/meter" {@attach (link) => link.focus()}>Go to the meter</a>
      </Notice>
    {/if}
    <div class="columns">
      <InForce {onopen} />
      <div class="methods"><MethodChoice onchoose={(method) => (underWay.flow = new Flow(app, method))} /></div>
      <ProfileList {onopen} />
    </div>
  {/if}
</div>

{#if open}
  {@const Dialog = DIALOGS[open.dialog]}
  <Dialog profile={open.profile} onclose={() => (open = null)} />
{/if}

<style>
  @media (min-width: 900px) {
    .columns {
      grid-template-rows: auto 1fr;
    }
    .methods {
      grid-row: span 2;
    }
  }
</style>
