import { messageOf } from '../../common/errors';
import { download } from '../kit/download';
import type { Task } from './meter-worker';
import { receiver } from './receiver.svelte';

type RecorderState = { kind: 'idle' } | { kind: 'recording'; elapsedS: number } | { kind: 'failed'; message: string };

/** Records the narrow-band signal. It runs on in other views, so that a null test can be recorded too. */
class Recorder {
  state: RecorderState = $state.raw({ kind: 'idle' });
  #task: Task<File> | undefined;

  async start(): Promise<void> {
    this.state = { kind: 'recording', elapsedS: 0 };
    this.#task = receiver.startTask('record', undefined, ({ elapsedS }) => {
      this.state = { kind: 'recording', elapsedS };
    });
    try {
      const file = await this.#task.result;
      download(file.name, file, file.type);
      this.state = { kind: 'idle' };
    } catch (error) {
      this.state = { kind: 'failed', message: messageOf(error) };
    }
  }

  stop(): void {
    this.#task?.finish();
  }
}

export const recorder = new Recorder();
