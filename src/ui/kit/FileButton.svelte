<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    onfiles: (files: File[]) => void;
    accept?: string;
    multiple?: boolean;
    class?: string;
    children: Snippet;
  }

  const { onfiles, accept, multiple, class: className, children }: Props = $props();
  let input: HTMLInputElement;

  function chosen(): void {
    const files = [...(input.files ?? [])];
    // Otherwise choosing the same file again would not count as a change.
    input.value = '';
    if (files.length > 0) onfiles(files);
  }
</script>

<button type="button" class={className} onclick={() => input.click()}>{@render children()}</button>
<input type="file" hidden {accept} {multiple} bind:this={input} onchange={chosen} />
