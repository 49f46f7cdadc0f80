import { InputError } from '../../common/errors';

/** What a half-filled form comes to: a value, or the reason why it cannot be used. */
export type Outcome<T> = { value: T; error: null } | { value: null; error: InputError };

export function attempt<T>(work: () => T): Outcome<T> {
  try {
    return { value: work(), error: null };
  } catch (error) {
    if (error instanceof InputError) return { value: null, error };
    throw error;
  }
}

/** Runs an action, and returns its refusal if there was one. */
export async function refusalOf(action: () => Promise<unknown>): Promise<InputError | null> {
  try {
    await action();
    return null;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
