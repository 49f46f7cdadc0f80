<script lang="ts">
  import { DEMO_PROFILE_ID } from '../../../calibration/demo-profile';
  import type { Profile } from '../../../calibration/profile';

  const { profile }: { profile: Profile } = $props();
  const { id, name, dongleName, createdAt, path } = $derived(profile);
</script>

<div class="title">
  <p>
    <strong>{name}</strong>
    {#if path.simulated}<span class="badge warn">Simulated</span>{/if}
  </p>
  <p class="small muted">
    {[dongleName, id !== DEMO_PROFILE_ID && createdAt.slice(0, 10)].filter(Boolean).join(' · ')}
  </p>
</div>

<style>
  .title {
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
