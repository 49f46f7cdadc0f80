<!-- A survey. On a phone, in the order of need: the answer, the sites, the pictures, and the rest folded away. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import FileText from '@lucide/svelte/icons/file-text';
  import RadioTower from '@lucide/svelte/icons/radio-tower';
  import { tick } from 'svelte';
  import { analyseSurvey } from '../../../survey/analysis/analyse';
  import type { Survey } from '../../../survey/model';
  import AnswerCard from './answer/AnswerCard.svelte';
  import BudgetPart from './answer/BudgetPart.svelte';
  import CalibrationsPart from './answer/CalibrationsPart.svelte';
  import ModelsPart from './answer/ModelsPart.svelte';
  import RevisitsPart from './answer/RevisitsPart.svelte';
  import { isDemo } from '../../state/demo-survey';
  import AgainstEstimate from '../../panels/estimate/AgainstEstimate.svelte';
  import SeaNotice from '../../panels/survey/SeaNotice.svelte';
  import BackupPart from '../../panels/files/BackupPart.svelte';
  import { downloadBackup, downloadSurvey } from '../../panels/files/downloads';
  import Fold from '../../kit/Fold.svelte';
  import LeaveDemoNotice from '../../panels/survey/LeaveDemoNotice.svelte';
  import Pictures from './Pictures.svelte';
  import Notice from '../../kit/Notice.svelte';
  import ReceiptNotice from '../../panels/survey/ReceiptNotice.svelte';
  import SiteDialog from '../../panels/sites/SiteDialog.svelte';
  import SiteList from '../../panels/sites/SiteList.svelte';
  import SurveysDialog from '../../panels/survey/SurveysDialog.svelte';
  import { stationSummary, surveyName } from '../../state/words';
  import { appState } from '../../state/app-state';

  const app = appState();
  const { editStation, edits, persistence, receiver, surveys } = app;

  const { survey, onimport }: { survey: Survey; onimport: () => void } = $props();

  let choosing = $state(false);
  let openSiteId: string | null = $state(null);
  let undoButton: HTMLButtonElement | undefined = $state();

  const analysis = $derived(analyseSurvey(survey));
  const { points, answer, other, conductivity, revisits } = $derived(analysis);
  const destination = $derived(surveys.destination({ demo: isDemo(survey) }));
  const openPoint = $derived(points.find(({ site }) => site.id === openSiteId));
  const onopen = (siteId: string): void => void (openSiteId = siteId);

  /** The deleted site's row had the focus, and is gone. */
  async function ondeleted(): Promise<void> {
    await tick();
    undoButton?.focus({ preventScroll: true });
  }
</script>

<div class="title">
  <div class="names">
    <h1>
      <button type="button" aria-haspopup="dialog" title="Other surveys" onclick={() => (choosing = true)}>
        <span>{surveyName(survey)}</span><ChevronDown size={20} aria-hidden="true" />
      </button>
    </h1>
    <p class="small muted">{stationSummary(survey.station)}</p>
  </div>
  <button type="button" onclick={() => editStation(survey)}><RadioTower size={18} aria-hidden="true" />Station</button>
</div>

<div class="columns">
  <div class="stack">
    {#if isDemo(survey) && !receiver.scene && !receiver.opened?.path.simulated}<LeaveDemoNotice />{/if}
    <AnswerCard {survey} {analysis} />
    <SeaNotice {survey} />
    <AgainstEstimate station={survey.station} {analysis} />
    {#if destination && destination.id !== survey.id}
      <Notice title="New readings go into “{surveyName(destination)}”.">
        {#snippet actions()}<button type="button" onclick={() => surveys.logInto(survey.id)}>
            Send them to this one
          </button>{/snippet}
      </Notice>
    {/if}
    {#if persistence.backupDue.current && !isDemo(survey) && points.some(({ level }) => level)}
      <Notice tone={persistence.expires ? 'warn' : 'info'} title="Done for the day?">
        Your latest readings are in this browser only{persistence.expires
          ? ', and Safari deletes them after seven days without a visit'
          : ''}.
        {#snippet actions()}<button type="button" onclick={() => downloadBackup(app)}>Back them up</button>{/snippet}
      </Notice>
    {/if}
    <section class="card stack" aria-labelledby="sites-heading">
      <div class="row heading">
        <h2 id="sites-heading">Sites <span class="muted number">{points.length.toLocaleString('en')}</span></h2>
        {#if edits.undoable}
          <button
            bind:this={undoButton}
            type="button"
            class="quiet"
            title={edits.undoable}
            onclick={() => edits.undo()}
          >
            Undo
          </button>
        {/if}
        <button type="button" class="quiet" onclick={onimport}>Import</button>
      </div>
      {#if points.length > 0}
        <SiteList {points} {onopen} />
      {:else}
        <p class="small muted">None yet. Measure or type one in <a href="#/site">Site</a>, or import a log.</p>
      {/if}
    </section>
  </div>

  <div class="stack">
    <Pictures {survey} {analysis} {onopen} />
    <div class="card folds">
      {#if answer && other}
        <Fold title="Models, ground and efficiency">
          <ModelsPart {survey} answers={[answer, other]} fit={conductivity} />
        </Fold>
        <Fold title="Uncertainty budget"><BudgetPart {answer} /></Fold>
      {/if}
      {#if revisits.length > 0}<Fold title="Sites visited again"><RevisitsPart {revisits} /></Fold>{/if}
      {#if survey.sites.some(({ level }) => level?.kind === 'meter')}
        <Fold title="Calibrations"><CalibrationsPart {survey} /></Fold>
      {/if}
      <Fold title="Backup and storage"><BackupPart /></Fold>
    </div>
  </div>
</div>

<div class="actions">
  {#if points.length > 0}
    <button type="button" class="primary report" onclick={() => downloadSurvey(app, 'html', survey, analysis)}>
      <FileText size={18} aria-hidden="true" />Download report
    </button>
    <button type="button" onclick={() => downloadSurvey(app, 'csv', survey, analysis)}>CSV</button>
    <button type="button" onclick={() => downloadSurvey(app, 'gpx', survey, analysis)}>GPX</button>
  {/if}
  <ReceiptNotice />
</div>

{#if openPoint}<SiteDialog {survey} point={openPoint} onclose={() => (openSiteId = null)} {ondeleted} />{/if}
{#if choosing}<SurveysDialog
    {survey}
    heads={surveys.all}
    onchoose={(id) => surveys.open(id)}
    onclose={() => (choosing = false)}
  />{/if}

<style>
  .title {
    display: flex;
    align-items: center;
    gap: var(--s2);
  }
  .report {
    flex-grow: 8;
  }
  .names,
  .heading h2 {
    flex: 1;
    min-width: 0;
  }
  .title > button {
    flex: none;
  }
  h1 button {
    max-width: 100%;
    padding: 0;
    border: 0;
    background: none;
    gap: var(--s1);
    font-size: clamp(1.125rem, 5vw, 1.25rem);
  }
  h1 span,
  .names p {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .names p {
    margin-top: calc(-1 * var(--s2));
  }
  .heading {
    margin: calc(-1 * var(--s2)) calc(-1 * var(--s3)) calc(-1 * var(--s2)) 0;
  }
  .folds {
    padding-block: var(--s1);
  }
</style>
