<script lang="ts">
  import Notice from '../../kit/Notice.svelte';
</script>

<Notice tone="warn" title="Safari deletes a website’s data after seven days without a visit.">
  Add lfmeter to the Home Screen or the Dock and use it from there, and download a backup after each day out.
</Notice>
