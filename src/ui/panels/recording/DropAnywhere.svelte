<!-- Takes files dropped anywhere on the page, unless something nearer to the pointer has taken them. -->
<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';

  const { onfiles, enabled }: { onfiles: (files: File[]) => void; enabled: () => boolean } = $props();

  let hovering = $state(false);

  function claim(event: DragEvent): boolean {
    if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return false;
    // Even when the files are not wanted: left to itself, the browser would leave the app to show them.
    event.preventDefault();
    if (!enabled()) event.dataTransfer.dropEffect = 'none';
    return enabled();
  }

  function ondrop(event: DragEvent): void {
    hovering = false;
    const files = [...(event.dataTransfer?.files ?? [])];
    if (claim(event) && files.length > 0) onfiles(files);
  }
</script>

<svelte:window
  ondragover={(event) => (hovering = claim(event))}
  ondragleave={({ relatedTarget }) => (hovering &&= relatedTarget !== null)}
  {ondrop}
/>

{#if hovering}
  <div class="veil">
    <FileDown size={40} aria-hidden="true" />
    <strong>Drop to open the recording</strong>
    <span class="muted">WAV, raw samples, a SigMF archive, or both files of a SigMF pair</span>
  </div>
{/if}

<style>
  .veil {
    position: fixed;
    inset: var(--s2);
    z-index: 2000;
    display: flex;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--s2);
    padding: var(--s4);
    border: 2px dashed var(--accent);
    border-radius: var(--radius);
    background: var(--surface);
    outline: var(--s4) solid var(--surface);
    color: var(--accent);
    text-align: center;
    pointer-events: none;
  }
</style>
