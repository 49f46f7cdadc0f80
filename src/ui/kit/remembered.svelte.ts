import * as v from 'valibot';

const FORMAT_VERSION = 1;

/** A value that outlives a reload. Replace `current` to change it; what is stored but not valid is ignored. */
export class Remembered<T> {
  #current: T;
  readonly #key: string;
  /** In the order in which they are read. */
  readonly #places: readonly ('sessionStorage' | 'localStorage')[];

  /**
   * With `perTab`, each tab keeps its own value, so that two cannot overwrite each other's work.
   * A new tab starts from what any tab kept last, since a phone may close the app at any time.
   */
  constructor(name: string, schema: v.GenericSchema<unknown, T>, fallback: T, { perTab = false } = {}) {
    this.#key = `lfmeter.v${FORMAT_VERSION}.${name}`;
    this.#places = perTab ? ['sessionStorage', 'localStorage'] : ['localStorage'];
    this.#current = $state.raw(this.#recall(schema, fallback));
  }

  get current(): T {
    return this.#current;
  }

  set current(value: T) {
    this.#current = value;
    for (const place of this.#places) {
      try {
        window[place].setItem(this.#key, JSON.stringify(value));
      } catch {
        // With storage full or forbidden, the value still holds until the page closes.
      }
    }
  }

  #recall(schema: v.GenericSchema<unknown, T>, fallback: T): T {
    try {
      const kept = this.#places.map((place) => window[place].getItem(this.#key)).find((text) => text !== null);
      return kept === undefined ? fallback : v.parse(schema, JSON.parse(kept));
    } catch {
      return fallback;
    }
  }
}
