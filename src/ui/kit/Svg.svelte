<script lang="ts">
  const { source }: { source: string } = $props();
</script>

<!-- eslint-disable-next-line svelte/no-at-html-tags -- It comes from survey/markup.ts, which escapes all text. -->
{@html source}
