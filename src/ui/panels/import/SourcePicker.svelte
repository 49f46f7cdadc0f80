<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import FileButton from '../../kit/FileButton.svelte';

  interface Props {
    pasted: string;
    dragging: boolean;
    onfiles: (files: File[]) => void;
    onrows: (text: string) => void;
  }

  let { pasted = $bindable(), dragging, onfiles, onrows }: Props = $props();

  const EXAMPLE = 'site, km, bearing, dBm, null\nFire road, 6.57, 69.6, -65.8, 25';
</script>

<div class="stack drop" class:dragging>
  <FileButton class="primary" {onfiles}><FileUp size={20} aria-hidden="true" /> Choose a file</FileButton>
  <p class="muted small">
    Or drop it here. A site log as CSV, text or .xlsx; or a GPX, KML or KMZ file, to plan sites or to give readings
    their positions.
  </p>
</div>
<label class="labelled">
  <span>Or paste rows from a spreadsheet, with their headings</span>
  <textarea rows="5" wrap="off" spellcheck="false" autocapitalize="off" placeholder={EXAMPLE} bind:value={pasted}
  ></textarea>
</label>
<button type="button" disabled={!pasted.trim()} onclick={() => onrows(pasted)}>Preview the rows</button>
<p class="muted small">Nothing changes until you accept the preview.</p>

<style>
  .drop {
    align-items: center;
    padding: var(--s5) var(--s4);
    border: 2px dashed var(--line);
    border-radius: var(--radius);
    text-align: center;
  }
  .dragging {
    border-color: var(--accent);
    background: var(--sunken);
  }
  textarea {
    resize: vertical;
  }
</style>
