import { messageOf } from '../../common/errors';
import { download } from '../kit/download';
import type { Task } from './meter-worker';
import type { Needs } from './app-state';

type RecorderState = { kind: 'idle' } | { kind: 'recording'; elapsedS: number } | { kind: 'failed'; message: string };

/** Records the narrow-band signal. It runs on in other views, so that a null test can be recorded too. */
export class Recorder {
  readonly #app: Needs<'receiver'>;
  state: RecorderState = $state.raw({ kind: 'idle' });
  #task: Task<File> | undefined;

  constructor(app: Needs<'receiver'>) {
    this.#app = app;
  }

  async start(): Promise<void> {
    this.state = { kind: 'recording', elapsedS: 0 };
    this.#task = this.#app.receiver.startTask('record', undefined, ({ elapsedS }) => {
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
