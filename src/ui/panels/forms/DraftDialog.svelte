<!-- The open form. What is typed into it is kept as it is typed, and comes back after a reload. -->
<script lang="ts">
  import { tick, untrack } from 'svelte';
  import { bandNear } from '../../../common/bands';
  import { messageOf } from '../../../common/errors';
  import { formatPower } from '../../../common/format';
  import { judgeSite } from '../../../survey/analysis/point';
  import { formatStatus } from '../../../survey/wording';
  import Dialog from '../../kit/Dialog.svelte';
  import Notice from '../../kit/Notice.svelte';
  import { preferences } from '../../state/preferences';
  import { isDemo } from '../../state/demo-survey';
  import { type Draft, draft, hasTyping, outcomeOf } from '../../state/draft.svelte';
  import { edits } from '../../state/edits.svelte';
  import { receipt } from '../../state/receipt.svelte';
  import { surveys } from '../../state/surveys.svelte';
  import { formatRange, joined } from '../../state/words';
  import QuestionPart from './QuestionPart.svelte';
  import { type Question, type Replies, type Saving, savingSite, savingStation } from '../../state/forms/saving';
  import SiteFields from './SiteFields.svelte';
  import StationFields from './StationFields.svelte';

  const { opened }: { opened: Draft } = $props();

  const entry = $state(untrack(() => opened));
  let problem = $state('');
  let saving = $state(false);
  let question: Question | null = $state.raw(null);
  let replies: Replies = {};
  let formElement: HTMLFormElement;

  const isNew = $derived(entry.kind === 'station' ? entry.isNew : entry.site.level === null);
  const TITLES = { station: ['Station', 'New survey'], site: ['Edit site', 'Type a reading'] };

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
    draft.current = $state.snapshot(entry);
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
    const sites = surveys.current?.id === typed.base.id ? surveys.current.sites : [];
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
      // So that the dongle, when it is next connected, listens to this station.
      const { frequencyHz } = after.station;
      if (!isDemo(after) && frequencyHz !== before?.station.frequencyHz && bandNear(frequencyHz)) {
        preferences.frequencyHz.current = frequencyHz;
      }
      draft.current = null;
    } catch (error) {
      problem = messageOf(error);
    } finally {
      saving = false;
    }
  }

  /** Once the dialog has opened, which would put the focus on its Close button. */
  function focusFirstField(form: HTMLFormElement): void {
    if (entry.kind === 'site') queueMicrotask(() => form.querySelector('input')?.focus());
  }

  function cancel(): void {
    const typed = $state.snapshot(entry);
    draft.current = null;
    if (!hasTyping(typed)) return;
    const actions = [{ label: 'Reopen', run: () => (draft.current = typed) }];
    receipt.show({ tone: 'info', title: 'Closed without saving.', actions });
  }
</script>

<Dialog title={TITLES[entry.kind][Number(isNew)]} onclose={cancel}>
  <form class="stack" bind:this={formElement} onsubmit={submit} {@attach focusFirstField}>
    {#if entry.kind === 'site'}
      <SiteFields bind:form={entry.form} site={entry.site} survey={entry.base} />
    {:else}
      <StationFields bind:form={entry.form} />
    {/if}
    <div class="actions">
      {#if question}
        {#key question}<QuestionPart {question} onreply={save} onback={goBack} />{/key}
      {:else}
        {#if problem}
          <div class="line"><Notice tone="bad">{problem}</Notice></div>
        {:else if entry.kind === 'site' && preview}
          <p class="line small number">{preview}</p>
        {/if}
        <button type="button" onclick={cancel}>Cancel</button>
        <button class="primary">Save</button>
      {/if}
    </div>
  </form>
</Dialog>

<style>
  .actions {
    flex-wrap: wrap;
    border-top: 1px solid var(--line);
  }
  .line {
    flex-basis: 100%;
  }
</style>
