<script lang="ts">
  import Headphones from '@lucide/svelte/icons/headphones';
  import type { IAudioContext } from 'standardized-audio-context';
  import SoundButton from './SoundButton.svelte';
  import { StreamPlayer } from './stream-player';
  import { appState } from '../../state/app-state';

  const { receiver } = appState();

  let context: IAudioContext | null = $state.raw(null);

  $effect(() => {
    if (!context) return;
    const player = new StreamPlayer(context);
    $effect(() => receiver.follow('listen', { audioRateHz: player.sampleRateHz }, (audio) => player.play(audio)));
    return () => player.close();
  });
</script>

<SoundButton bind:context><Headphones size={18} aria-hidden="true" />Listen</SoundButton>
