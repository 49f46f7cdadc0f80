/** A fault that the user can fix. It is shown as it stands, never with a stack trace. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  /** Both parts are whole sentences: what is wrong, and what to do about it. */
  constructor(
    readonly problem: string,
    readonly mend: string,
  ) {
    super(`${problem} ${mend}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
