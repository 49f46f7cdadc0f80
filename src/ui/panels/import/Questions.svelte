<!-- What the file leaves open. An answer that was only assumed is shown, and can be changed. -->
<script lang="ts">
  import type { Answers, Question } from '../../../survey/import/questions';

  const { questions, onanswer }: { questions: Question[]; onanswer: (answers: Answers) => void } = $props();
  const id = $props.id();
</script>

{#each questions as { key, problem, choices, answer, assumed } (key)}
  <div class="question">
    <label for="{id}-{key}">
      {problem}
      {#if answer === null}
        <span class="badge warn">Choose</span>
      {:else if assumed}
        <span class="badge">Assumed</span>
      {/if}
    </label>
    <select
      id="{id}-{key}"
      value={answer ?? ''}
      onchange={({ currentTarget }) => onanswer({ [key]: currentTarget.value })}
    >
      {#if answer === null}<option value="" disabled>Choose…</option>{/if}
      {#each choices as { value, label } (value)}
        <option {value}>{label}</option>
      {/each}
    </select>
  </div>
{/each}

<style>
  .question {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 240px), 1fr));
    align-items: center;
    gap: var(--s1) var(--s3);
  }
</style>
