<!-- Switch to another survey, start one, or delete the one that is open. -->
<script lang="ts">
  import type { SurveyHead } from '../../../storage/survey-records';
  import type { Survey } from '../../../survey/model';
  import { countOf } from '../../../survey/wording';
  import Dialog from '../../kit/Dialog.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { isDemo } from '../../state/demo-survey';
  import { stationSummary, surveyName } from '../../state/words';
  import { appState } from '../../state/app-state';

  const { edits, startSurvey } = appState();

  interface Props {
    survey: Survey;
    /** Those to choose from. */
    heads: SurveyHead[];
    onchoose: (id: string) => void;
    onclose: () => void;
  }

  const { survey, heads, onchoose, onclose }: Props = $props();
  let deleting = $state(false);

  function open(id: string): void {
    onchoose(id);
    onclose();
  }

  function start(): void {
    startSurvey();
    onclose();
  }

  function remove(): void {
    void edits.commit('Survey deleted', survey, null);
    onclose();
  }
</script>

<Dialog title="Surveys" {onclose}>
  {#each heads as head (head.id)}
    <button type="button" class="survey" aria-pressed={head.id === survey.id} onclick={() => open(head.id)}>
      <span>
        {surveyName(head)}
        {#if isDemo(head)}<span class="badge">Simulated</span>{/if}
      </span>
      <span class="small">{stationSummary(head.station)}</span>
    </button>
  {/each}
  {#if deleting}
    <Notice tone="warn" title="Delete “{surveyName(survey)}”?">
      It has {countOf(survey.sites.length, 'site')}. You can undo this until the page is closed.
      {#snippet actions()}<button type="button" class="danger" onclick={remove}>Delete it</button>{/snippet}
    </Notice>
  {/if}
  <div class="actions">
    <button type="button" class:danger={!deleting} onclick={() => (deleting = !deleting)}>
      {deleting ? 'Keep it' : 'Delete survey'}
    </button>
    <button type="button" class="primary" onclick={start}>New survey</button>
  </div>
</Dialog>

<style>
  .survey {
    flex-direction: column;
    align-items: stretch;
    gap: 0;
    text-align: left;
    overflow-wrap: anywhere;
  }
  .small {
    font-weight: 400;
  }
</style>
