/**
 * For `addInitScript`: a receiver on the left of a stereo input, with I/Q and 384 kS/s to be had. Its tone follows
 * `globalThis.card`, and a loop that turns. All after `getUserMedia` is the browser's own.
 */
export function mockSoundCard(start) {
  const card = {
    toneHz: 1279,
    dbfs: -20,
    rateHz: 48_000,
    loopDeg: 0,
    turnDegPerS: 0,
    iq: false,
    dropChunks: 0,
    stuckOn: null,
    ...start,
  };
  globalThis.card = card;
  navigator.mediaDevices.enumerateDevices = async () => [{ kind: 'audioinput', deviceId: 'usb', label: 'USB Audio' }];
  navigator.mediaDevices.getUserMedia = async ({ audio }) => {
    const track = (card.track = new MediaStreamTrackGenerator({ kind: 'audio' }));
    const writer = track.writable.getWriter();
    const [startMs, sampleRate, frames] = [performance.now(), card.rateHz, card.rateHz / 100];
    let count = 0;
    function chunk() {
      const data = new Float32Array(2 * frames).map(() => 1e-4 * (Math.random() - 0.5));
      const angle = ((card.loopDeg += card.turnDegPerS / 100) * Math.PI) / 180;
      // A figure of eight with a null 30 dB deep.
      const [re, im] = [Math.cos(angle), 0.0316 * Math.sin(angle)].map((part) => part * 10 ** (card.dbfs / 20));
      for (let n = 0; n < frames; n++) {
        const phase = (2 * Math.PI * card.toneHz * (count * frames + n)) / sampleRate;
        data[n] += re * Math.cos(phase) - im * Math.sin(phase);
        if (card.iq) data[frames + n] += re * Math.sin(phase) + im * Math.cos(phase);
      }
      return new AudioData({
        format: 'f32-planar',
        sampleRate,
        numberOfFrames: frames,
        numberOfChannels: 2,
        timestamp: 10_000 * count,
        data,
      });
    }
    const timer = setInterval(() => {
      if (track.readyState === 'ended') return clearInterval(timer);
      for (; 10 * count < performance.now() - startMs; count++) {
        if (card.dropChunks > 0) card.dropChunks--;
        else writer.write(chunk()).catch(() => {});
      }
    }, 10);
    track.getSettings = () => ({ ...audio, ...(card.stuckOn && { [card.stuckOn]: true }) });
    Object.defineProperty(track, 'label', { value: 'USB Audio' });
    return { getAudioTracks: () => [track] };
  };
}

export const setCard = (page, change) => page.evaluate((to) => void Object.assign(globalThis.card, to), change);
