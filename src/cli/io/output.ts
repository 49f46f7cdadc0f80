/** A label and its value. A row whose value is null is left out. */
export type Row = readonly [label: string, value: string | null];

/** Prints a command's result: one JSON object for scripts, or a short table for people. */
export function printResult(asJson: boolean | undefined, result: object, rows: readonly Row[]): void {
  if (asJson) return console.log(JSON.stringify(result, null, 2));
  const shown = rows.filter(([, value]) => value !== null);
  const width = Math.max(...shown.map(([label]) => label.length));
  for (const [label, value] of shown) console.log(`${label.padEnd(width)}  ${value}`);
}

export function warn(message: string): void {
  console.error(`warning: ${message}`);
}

/** The example that ends a command's help. */
export const example = (...commands: string[]): string => `\nExample:\n${commands.map((c) => `  ${c}`).join('\n')}`;

/** A key as a flag spells it: gainDb is gain-db. */
export const dashed = (key: string): string => key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
