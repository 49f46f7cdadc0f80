<!-- A question that stands between a form and its saving. -->
<script lang="ts">
  import Notice from '../../kit/Notice.svelte';
  import { unbroken } from '../../state/words';
  import type { Question, Replies } from '../../state/forms/saving';

  interface Props {
    question: Question;
    onreply: (replies: Replies) => void;
    onback: () => void;
  }

  const { question, onreply, onback }: Props = $props();
</script>

<!-- The group takes the focus, so that a second Enter cannot answer unread. -->
<div class="stack" role="group" aria-label={question.title} tabindex="-1" {@attach (group) => group.focus()}>
  <Notice tone="warn" title={question.title}>{unbroken(question.text)}</Notice>
  {#each question.choices as { reply, label } (reply)}
    <!-- Nor can the second half of a double tap on Save. -->
    <button type="button" onclick={({ detail }) => detail < 2 && onreply({ [question.about]: reply })}>
      {unbroken(label)}
    </button>
  {/each}
  <button
    type="button"
    class={question.about === 'doubt' ? 'primary' : 'quiet'}
    onclick={({ detail }) => detail < 2 && onback()}
  >
    Go back
  </button>
</div>

<style>
  div {
    flex-basis: 100%;
    gap: var(--s2);
    outline: none;
  }
</style>
