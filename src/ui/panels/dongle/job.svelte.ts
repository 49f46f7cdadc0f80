import { messageOf } from '../../../common/errors';

type JobState<Result> =
  { kind: 'idle' } | { kind: 'running' } | { kind: 'done'; result: Result } | { kind: 'failed'; message: string };

/** A few seconds' work in the worker, as a panel shows it. */
export class Job<Result> {
  state: JobState<Result> = $state.raw({ kind: 'idle' });

  /** Resolves with the result, or with null if the job failed. */
  async run(task: { result: Promise<Result> }): Promise<Result | null> {
    this.state = { kind: 'running' };
    try {
      const result = await task.result;
      this.state = { kind: 'done', result };
      return result;
    } catch (error) {
      this.state = { kind: 'failed', message: messageOf(error) };
      return null;
    }
  }

  clear(): void {
    this.state = { kind: 'idle' };
  }
}
