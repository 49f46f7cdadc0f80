import * as v from 'valibot';
import { type Fix, hasMovedSince } from '../../survey/logging/fix';
import type { Place } from '../../survey/model';
import { Remembered } from '../kit/remembered.svelte';

/** Some devices report only when they move. Asking again shows whether an old fix still holds. */
const ASK_AGAIN_MS = 10_000;
/** Half an hour at the usual one fix a second. */
const TRACK_LENGTH = 1800;
/** No receiver is this vague. A phone gives such a position on purpose, when only an approximate one is allowed. */
const APPROXIMATE_M = 1000;

export const PRECISE_LOCATION =
  'Allow precise location for this browser in the phone’s settings. Waiting will not help.';

type Status = { kind: 'off' | 'on' } | { kind: 'failed'; problem: string };

function problemOf({ code, PERMISSION_DENIED }: GeolocationPositionError): string {
  if (!isSecureContext) return 'The browser gives a position only over https. Type the position instead.';
  return code === PERMISSION_DENIED
    ? 'The browser may not use your position. Allow it for this page, beside the address bar, or type the position.'
    : 'The device has no position. Turn its location on and move into the open, or type the position.';
}

/** The device's position. It is asked for only once the user has turned it on. */
export class Gps {
  status: Status = $state.raw({ kind: 'off' });
  fix: Fix | null = $state.raw(null);

  readonly #geolocation: Pick<Geolocation, 'watchPosition' | 'clearWatch'>;
  readonly #wanted = new Remembered('gps', v.boolean(), false);
  #nowMs = $state(Date.now());
  #track: Fix[] = [];
  #watch: number | undefined;
  #askedAtMs = 0;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(geolocation: Pick<Geolocation, 'watchPosition' | 'clearWatch'>) {
    this.#geolocation = geolocation;
    if (this.#wanted.current) this.start();
  }

  get isOn(): boolean {
    return this.status.kind === 'on' || this.fix !== null;
  }

  get isApproximate(): boolean {
    return this.fix !== null && this.fix.accuracyM >= APPROXIMATE_M;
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
    if (this.#watch !== undefined) this.#geolocation.clearWatch(this.#watch);
    this.#askedAtMs = Date.now();
    this.#watch = this.#geolocation.watchPosition(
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

  #receive({ coords }: GeolocationPosition): void {
    this.status = { kind: 'on' };
    // Its own timestamp may be the satellites’, and the phone’s clock can be minutes from that.
    this.fix = { latDeg: coords.latitude, lonDeg: coords.longitude, accuracyM: coords.accuracy, atMs: Date.now() };
    this.#track = [...this.#track.slice(-TRACK_LENGTH), this.fix];
  }

  #fail(error: GeolocationPositionError): void {
    if (error.code === error.PERMISSION_DENIED) this.stop();
    this.status = { kind: 'failed', problem: problemOf(error) };
  }

  #halt(): void {
    if (this.#watch !== undefined) this.#geolocation.clearWatch(this.#watch);
    clearInterval(this.#timer);
    this.fix = null;
  }
}
