<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import type { Snippet } from 'svelte';
  import FileButton from '../../kit/FileButton.svelte';
  import { opening } from './opening.svelte';

  const { class: className, children }: { class?: string; children?: Snippet } = $props();
</script>

<!-- Raw samples come under any ending, so the picker filters nothing. -->
<FileButton multiple class={className} onfiles={(files) => opening.choose(files)}>
  {#if children}
    {@render children()}
  {:else}
    <FolderOpen size={20} aria-hidden="true" /> Open a recording
  {/if}
</FileButton>
