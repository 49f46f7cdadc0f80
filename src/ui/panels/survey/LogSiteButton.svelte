<!-- Belongs in a view's `.actions` bar, above which it shows what became of the tap. -->
<script lang="ts">
  import MapPinPlus from '@lucide/svelte/icons/map-pin-plus';
  import { logSite } from '../../state/log-site';
  import ReceiptNotice from './ReceiptNotice.svelte';

  const { primary = true }: { primary?: boolean } = $props();

  let busy = false;

  async function log({ detail: clicks }: MouseEvent): Promise<void> {
    // A double tap is one site.
    if (busy || clicks > 1) return;
    busy = true;
    await logSite();
    busy = false;
  }
</script>

<button type="button" class:primary onclick={log}><MapPinPlus size={20} aria-hidden="true" />Log this site</button>
<ReceiptNotice />

<style>
  button {
    min-width: fit-content;
    white-space: nowrap;
  }
</style>
