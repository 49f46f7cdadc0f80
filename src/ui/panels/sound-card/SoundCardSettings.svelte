<!-- All that can be set on the sound card. Each change reopens it, and finds the strongest tone again. -->
<script lang="ts">
  import { formatFrequency } from '../../../common/format';
  import { DIRECT_RATE_HZ, type SoundCardSettings } from '../../../sources/sound-card/settings';
  import FrequencyField from '../forms/FrequencyField.svelte';
  import Notice from '../../kit/Notice.svelte';
  import Segmented from '../../kit/Segmented.svelte';
  import { preferences } from '../../state/preferences';
  import { appState } from '../../state/app-state';

  const { openSoundCard, receiver } = appState();

  const MODES = [
    { value: 'audio', label: 'Audio' },
    { value: 'iq', label: 'I/Q' },
    { value: 'direct', label: 'Direct' },
  ] as const;
  const CHANNELS = [
    { value: 1, label: 'Left' },
    { value: 2, label: 'Right' },
  ] as const;
  const HINTS = {
    audio: 'A receiver on upper sideband, or an SDR program through a virtual cable.',
    iq: 'A receiver with I and Q on the two channels.',
    direct: 'A loop and its preamplifier, straight into a card that runs at 384 kS/s. This reaches 2200 m only.',
  };

  const id = $props.id();
  const settings = $derived(preferences.soundCard.current);
  const rateHz = $derived(receiver.opened?.format.sampleRateHz);
  let inputs: MediaDeviceInfo[] = $state.raw([]);

  async function listInputs(): Promise<void> {
    const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
    inputs = devices.filter(({ kind, deviceId }) => kind === 'audioinput' && !['', 'default'].includes(deviceId));
  }
  // The browser names them only once it has been allowed one.
  $effect(() => {
    void receiver.status.kind;
    void listInputs();
    navigator.mediaDevices?.addEventListener('devicechange', listInputs);
    return () => navigator.mediaDevices?.removeEventListener('devicechange', listInputs);
  });

  const set = (change: Partial<SoundCardSettings>): void => openSoundCard({ ...settings, ...change });
</script>

<div class="stack">
  <div class="labelled">
    <label for={id}>Input</label>
    <select {id} bind:value={() => settings.deviceId, (deviceId) => set({ deviceId })}>
      <option value={null}>The system’s default</option>
      {#each inputs as { deviceId, label } (deviceId)}<option value={deviceId}>{label}</option>{/each}
    </select>
  </div>
  <Segmented label="What it carries" options={MODES} bind:value={() => settings.mode, (mode) => set({ mode })} />
  <p class="small muted">{HINTS[settings.mode]}</p>
  <Segmented
    label={settings.mode === 'iq' ? 'I is on the' : 'Channel'}
    options={CHANNELS}
    bind:value={() => settings.channel, (channel) => set({ channel })}
  />
  {#if settings.mode !== 'direct'}
    <FrequencyField
      label={settings.mode === 'iq' ? 'Centre frequency' : 'Dial frequency'}
      rangeHz={{ max: 30e6 }}
      hint="The radio frequency that gives a tone of 0 Hz, such as 136.5."
      value={settings.dialHz}
      oncommit={(dialHz) => set({ dialHz: dialHz || null })}
    />
  {:else if rateHz !== undefined && rateHz < DIRECT_RATE_HZ}
    <Notice tone="warn" title="This input runs at {rateHz / 1000} kS/s, so it ends at {formatFrequency(rateHz / 2)}.">
      Set it to 384 kS/s in the system’s sound settings, then find the tone again.
    </Notice>
  {/if}
  <button type="button" onclick={() => set({})}>Find the strongest tone</button>
  <Notice title="lfmeter cannot see the receiver’s volume or AGC.">
    Turn the AGC off, and leave the volume and the system’s input level as they were at calibration.
    {#if rateHz !== undefined}The browser’s own processing is off, and the input runs at {rateHz / 1000} kS/s.{/if}
  </Notice>
</div>
