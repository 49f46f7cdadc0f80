<!-- One line of the checklist: ticked, or else the way to its form. -->
<script lang="ts">
  import Circle from '@lucide/svelte/icons/circle';
  import CircleCheck from '@lucide/svelte/icons/circle-check';

  interface Props {
    title: string;
    done: boolean;
    detail: string;
    action: string;
    onclick: () => void;
  }

  const { title, done, detail, action, onclick }: Props = $props();
  const Icon = $derived(done ? CircleCheck : Circle);
</script>

<li class:done>
  <button type="button" {onclick}>
    <Icon size={24} role="img" aria-label={done ? 'Done:' : 'To do:'} />
    <span class="words"><strong>{title}</strong> <span class="small muted">{detail}</span></span>
    <span class="action small">{action}</span>
  </button>
</li>

<style>
  li:not(:first-child) {
    border-top: 1px solid var(--line);
  }
  button {
    flex-wrap: wrap;
    gap: 0 var(--s3);
    width: 100%;
    padding-inline: 0;
    border: 0;
    border-radius: 0;
    color: var(--muted);
    font-weight: 400;
    text-align: left;
  }
  .done button {
    color: var(--good);
  }
  .words {
    display: flex;
    flex: 1 1 7rem;
    flex-direction: column;
    min-width: 0;
    color: var(--text);
    overflow-wrap: anywhere;
  }
  .action {
    margin-left: auto;
    color: var(--accent);
    font-weight: 600;
  }
</style>
