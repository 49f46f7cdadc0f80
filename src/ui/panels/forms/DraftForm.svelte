<!-- Saves a station or a site from its fields, after any question that this raises. -->
<script lang="ts">
  import { type Snippet, tick } from 'svelte';
  import { messageOf } from '../../../common/errors';
  import { formatPower } from '../../../common/format';
  import { judgeSite } from '../../../survey/analysis/point';
  import { formatStatus } from '../../../survey/wording';
  import Notice from '../../kit/Notice.svelte';
  import { type Draft, outcomeOf } from '../../state/draft.svelte';
  import { formatRange, joined } from '../../state/words';
  import QuestionPart from './QuestionPart.svelte';
  import { type Question, type Replies, type Saving, savingSite, savingStation } from '../../state/forms/saving';
  import { appState } from '../../state/app-state';

  const { edits, surveys } = appState();

  interface Props {
    entry: Draft;
    onsaved: () => void;
    children: Snippet;
    /** Buttons to stand beside Save. */
    beside: Snippet;
  }

  const { entry, onsaved, children, beside }: Props = $props();

  let problem = $state('');
  let saving = $state(false);
  let question: Question | null = $state.raw(null);
  let replies: Replies = {};
  let formElement: HTMLFormElement;

  /** A slip of a sign or a unit shows here before it is saved. */
  const preview = $derived.by(() => {
    try {
      const survey = outcomeOf(entry);
      const point = judgeSite(survey.sites[0], 1, survey);
      const erp = point.result && `${formatPower(point.result.estimate.erpW)} ERP`;
      return joined(erp, formatRange(point), formatStatus(point));
    } catch {
      return '';
    }
  });

  $effect(() => {
    void $state.snapshot(entry);
    problem = '';
    forgetQuestions();
  });

  function forgetQuestions(): void {
    question = null;
    replies = {};
  }

  async function goBack(): Promise<void> {
    forgetQuestions();
    await tick();
    formElement.querySelector<HTMLElement>(entry.kind === 'site' ? 'input' : 'button.primary')?.focus();
  }

  /** A draft holds none of the other sites, so those are taken as they are now. */
  function savingOf(typed: Draft): Saving {
    const sites = surveys.loaded(typed.base.id)?.sites ?? [];
    if (typed.kind === 'site') return savingSite(typed.base, outcomeOf(typed), sites, replies);
    return savingStation(typed.isNew ? null : { ...typed.base, sites }, { ...outcomeOf(typed), sites }, replies);
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    void save();
  }

  async function save(reply: Replies = {}): Promise<void> {
    if (saving) return;
    replies = { ...replies, ...reply };
    saving = true;
    try {
      const typed = $state.snapshot(entry);
      await surveys.settled;
      const outcome = savingOf(typed);
      question = 'question' in outcome ? outcome.question : null;
      if ('question' in outcome) return;
      const { before, after } = outcome;
      await edits.commit(typed.kind === 'site' ? 'Site saved' : 'Station saved', before, after);
      if (!before) await surveys.logInto(after.id);
      onsaved();
    } catch (error) {
      problem = messageOf(error);
    } finally {
      saving = false;
    }
  }
</script>

<form class="stack" bind:this={formElement} onsubmit={submit}>
  {@render children()}
  <div class="actions">
    {#if question}
      {#key question}<QuestionPart {question} onreply={save} onback={goBack} />{/key}
    {:else}
      {#if problem}
        <div class="line"><Notice tone="bad">{problem}</Notice></div>
      {:else if entry.kind === 'site' && preview}
        <p class="line small number">{preview}</p>
      {/if}
      {@render beside()}
      <button class="primary">Save</button>
    {/if}
  </div>
</form>

<style>
  .actions {
    border-top: 1px solid var(--line);
  }
  .line {
    flex-basis: 100%;
  }
</style>
