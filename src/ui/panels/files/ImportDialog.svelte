<script lang="ts">
  import type { Survey } from '../../../survey/model';
  import Dialog from '../../kit/Dialog.svelte';
  import Notice from '../../kit/Notice.svelte';

  const { survey, onclose }: { survey: Survey | null; onclose: () => void } = $props();
</script>

<Dialog title="Import sites" {onclose}>
  {#await import('../import/ImportSites.svelte')}
    <p class="muted">Loading…</p>
  {:then { default: ImportSites }}
    <ImportSites {survey} {onclose} />
  {:catch}
    <Notice tone="bad" title="The importer could not be loaded.">Check the network, and reload the page.</Notice>
  {/await}
</Dialog>
