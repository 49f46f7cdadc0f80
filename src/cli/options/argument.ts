import { InvalidArgumentError } from 'commander';
import { InputError } from '../../common/errors';

/**
 * Makes a spelling's parser fit for an option, so that its error names the flag:
 * `.option('--freq <HZ>', '…', argument(parseFrequencyHz, { min: 10e3 }))`.
 */
export function argument<Value, Options>(
  parse: (text: string, options?: Options) => Value,
  options?: Options,
): (text: string) => Value {
  return (text) => {
    try {
      return parse(text, options);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
    }
  };
}

/** For a flag that may be given several times. */
export const repeated =
  (parse: (text: string) => number) =>
  (text: string, earlier: number[] = []): number[] => [...earlier, argument(parse)(text)];
