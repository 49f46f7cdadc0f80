<script lang="ts">
  import Music from '@lucide/svelte/icons/audio-waveform';
  import type { IAudioContext } from 'standardized-audio-context';
  import { startLevelTone } from './level-tone';
  import SoundButton from './SoundButton.svelte';

  const { levelDbfs }: { levelDbfs: number | null } = $props();
  let context: IAudioContext | null = $state.raw(null);

  $effect(() => {
    if (!context) return;
    const tone = startLevelTone(context);
    $effect(() => tone.follow(levelDbfs));
    return () => tone.close();
  });
</script>

<SoundButton bind:context><Music size={18} aria-hidden="true" />Level tone</SoundButton>
