<!-- Brings sites in from a file or from pasted rows. The survey changes only when the user accepts the preview. -->
<script lang="ts">
  import { messageOf } from '../../../common/errors';
  import { checkLogLimit } from '../../../survey/import/limits';
  import { type Preview, previewFile } from '../../../survey/import/open';
  import type { Answers } from '../../../survey/import/questions';
  import type { Survey } from '../../../survey/model';
  import Notice from '../../kit/Notice.svelte';
  import { isDemo } from '../../state/demo-survey';
  import ColumnRoles from './ColumnRoles.svelte';
  import Outcome from './Outcome.svelte';
  import Questions from './Questions.svelte';
  import SourcePicker from './SourcePicker.svelte';

  const { survey, onclose }: { survey: Survey | null; onclose: () => void } = $props();

  let source: File | string | null = $state.raw(null);
  let answers: Answers = $state.raw({});
  /** The last reading stays in sight while the next is made, so that a control keeps its focus. */
  let preview: Preview | null = $state.raw(null);
  let reading = $state(false);
  let fault = $state('');
  let pasted = $state('');
  let dragging = $state(false);
  let latest = 0;

  /** A demonstration's station says nothing about a real log. */
  const context = $derived.by(() => {
    if (!survey || isDemo(survey)) return {};
    const { station, antennaFactorPerM, sites } = survey;
    return { position: station.position, positionUncertaintyM: station.positionUncertaintyM, antennaFactorPerM, sites };
  });

  async function read(from: File | string, given: Answers): Promise<void> {
    const turn = ++latest;
    if (from !== source) preview = null;
    [source, answers, reading, fault] = [from, given, true, ''];
    try {
      if (from instanceof File) checkLogLimit('exportBytes', from.size);
      const content = from instanceof File ? new Uint8Array(await from.arrayBuffer()) : from;
      const result = await previewFile(content, given, context);
      if (turn === latest) preview = result;
    } catch (error) {
      if (turn === latest) fault = messageOf(error);
    }
    if (turn === latest) reading = false;
  }

  function take(files: File[]): void {
    if (files.length === 1) return void read(files[0], {});
    startOver();
    fault = 'Take one file at a time: the log first, then the GPX or KML file with its positions.';
  }

  function startOver(): void {
    latest++;
    [source, preview, reading, fault] = [null, null, false, ''];
  }

  function answer(more: Answers): void {
    // What was said of one sheet does not hold for another.
    if (source !== null) void read(source, 'sheet' in more ? more : { ...answers, ...more });
  }

  function drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    dragging = event.type === 'dragover';
    if (event.type === 'drop') take([...event.dataTransfer.files]);
  }

  const name = $derived.by(() => (source instanceof File ? source.name : 'Pasted rows'));
  const focus = (element: HTMLElement): void => element.focus();
</script>

<section class="stack" aria-label="Import" ondragover={drag} ondrop={drag} ondragleave={() => (dragging = false)}>
  {#if fault}
    <Notice tone="bad" title={source === null ? undefined : `${name} cannot be read.`}>{fault}</Notice>
  {/if}
  {#if preview}
    <div class="row spread">
      <h3 tabindex="-1" {@attach focus}>{name}</h3>
      <button type="button" class="quiet" onclick={startOver}>Start over</button>
    </div>
    <Questions questions={preview.questions} onanswer={answer} />
    {#if preview.kind === 'log' && preview.columns.length > 0}
      <ColumnRoles
        columns={preview.columns}
        hasReadings={preview.sites.some(({ level }) => level)}
        onassign={(letter, role) => answer({ columns: { ...answers.columns, [letter]: role } })}
      />
    {/if}
    <Outcome open={survey} {preview} stale={reading || fault !== ''} {onclose} />
  {:else if reading}
    <p role="status">Reading {name}…</p>
  {:else}
    <SourcePicker bind:pasted {dragging} onfiles={take} onrows={(text) => read(text, {})} />
  {/if}
</section>

<style>
  h3 {
    flex: 1;
    min-width: 0;
    outline: none;
  }
</style>
