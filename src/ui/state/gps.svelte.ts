import * as v from 'valibot';
import type { Place } from '../../survey/model';
import { Remembered } from '../kit/remembered.svelte';
import { type Fix, hasMovedSince } from '../../survey/logging/fix';

/** Some devices report only when they move. Asking again shows whether an old fix still holds. */
const ASK_AGAIN_MS = 10_000;
/** Half an hour at the usual one fix a second. */
const TRACK_LENGTH = 1800;

type Status = { kind: 'off' | 'on' } | { kind: 'failed'; problem: string };

function problemOf({ code, PERMISSION_DENIED }: GeolocationPositionError): string {
  if (!isSecureContext) return 'The browser gives a position only over https. Type the position instead.';
  return code === PERMISSION_DENIED
    ? 'The browser may not use your position. Allow it in the site’s settings, or type the position.'
    : 'The device has no position. Turn its location on and move into the open, or type the position.';
}

/** The device's position. It is asked for only once the user has turned it on. */
class Gps {
  status: Status = $state.raw({ kind: 'off' });
  fix: Fix | null = $state.raw(null);

  readonly #wanted = new Remembered('gps', v.boolean(), false);
  #nowMs = $state(Date.now());
  #track: Fix[] = [];
  #watch: number | undefined;
  #askedAtMs = 0;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor() {
    if (this.#wanted.current) this.start();
  }

  /** The fix as a site's place, with its age as of now. */
  get place(): Extract<Place, { kind: 'position' }> | null {
    if (!this.fix) return null;
    const { atMs, ...position } = this.fix;
    const ageMs = Math.max(this.#nowMs, Date.now()) - atMs;
    return { kind: 'position', ...position, fixAgeS: Math.max(0, Math.round(ageMs / 1e3)) };
  }

  start(): void {
    this.#halt();
    this.#wanted.current = true;
    this.status = { kind: 'on' };
    this.#ask();
    this.#timer = setInterval(() => this.#tick(), 1000);
  }

  stop(): void {
    this.#halt();
    this.#wanted.current = false;
    this.status = { kind: 'off' };
  }

  /** False as well where there is no telling. */
  hasMovedSince(timeMs: number): boolean {
    return this.fix !== null && hasMovedSince(this.#track, timeMs);
  }

  #ask(): void {
    if (this.#watch !== undefined) navigator.geolocation.clearWatch(this.#watch);
    this.#askedAtMs = Date.now();
    this.#watch = navigator.geolocation.watchPosition(
      (position) => this.#receive(position),
      (error) => this.#fail(error),
      { enableHighAccuracy: true },
    );
  }

  #tick(): void {
    this.#nowMs = Date.now();
    // A receiver that is still looking for its first fix is left to it.
    if (this.fix && this.#nowMs - Math.max(this.fix.atMs, this.#askedAtMs) > ASK_AGAIN_MS) this.#ask();
  }

  #receive({ coords, timestamp }: GeolocationPosition): void {
    this.status = { kind: 'on' };
    this.fix = { latDeg: coords.latitude, lonDeg: coords.longitude, accuracyM: coords.accuracy, atMs: timestamp };
    this.#track = [...this.#track.slice(-TRACK_LENGTH), this.fix];
  }

  #fail(error: GeolocationPositionError): void {
    if (error.code === error.PERMISSION_DENIED) this.stop();
    this.status = { kind: 'failed', problem: problemOf(error) };
  }

  #halt(): void {
    if (this.#watch !== undefined) navigator.geolocation.clearWatch(this.#watch);
    clearInterval(this.#timer);
    this.fix = null;
  }
}

export const gps = new Gps();
