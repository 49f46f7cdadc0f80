import type { Model } from '../../propagation/ground-wave';
import { bestPossibleNullDb } from '../../propagation/near-field';
import type { Finding } from '../../survey/analysis/findings';
import { judgePlace } from '../../survey/analysis/place';
import type { Place, Station } from '../../survey/model';
import { DEMO_STATION } from './demo-survey';
import type { Needs } from './app-state';

/** Where the signal is being received, as seen from the station whose survey it would be logged into. */
export class Whereabouts {
  readonly #app: Needs<'demo' | 'gps' | 'receiver' | 'surveys'>;
  readonly simulated: boolean = $derived.by(
    () => this.#app.receiver.opened?.path.simulated ?? this.#app.receiver.input?.kind === 'demo',
  );

  readonly #survey = $derived.by(() => this.#app.surveys.destination({ demo: this.simulated }));
  readonly station: Station | null = $derived(this.#survey?.station ?? (this.simulated ? DEMO_STATION : null));
  readonly model: Model = $derived(this.#survey?.model ?? 'norton');

  constructor(app: Needs<'demo' | 'gps' | 'receiver' | 'surveys'>) {
    this.#app = app;
  }

  /** A recording was made elsewhere. The demo has sites of its own, unless its station is put on the map for a rehearsal. */
  get place(): Place | null {
    if (this.#app.receiver.input?.kind === 'recording') return null;
    if (!this.#app.demo.site || (this.station?.position && this.#app.gps.fix)) return this.#app.gps.place;
    return { kind: 'range', distanceKm: this.#app.demo.site.distanceKm, bearingDeg: this.#app.demo.site.bearingDeg };
  }

  readonly #judged = $derived.by(() => {
    const { place, station } = this;
    return place && station && judgePlace(place, station);
  });

  readonly distanceKm: number | null = $derived(this.#judged?.distanceKm ?? null);
  /** True, from the transmitter. */
  readonly bearingDeg: number | null = $derived(this.#judged?.bearingDeg ?? null);
  /** Infinity where nothing that is known limits the null. */
  readonly bestNullDb: number = $derived.by(() => {
    const { station, distanceKm, bearingDeg } = this;
    return station && distanceKm !== null ? bestPossibleNullDb({ ...station, distanceKm, bearingDeg }) : Infinity;
  });
  /** What can be said against this spot before unpacking. */
  readonly findings: Finding[] = $derived(this.#judged?.findings ?? []);
}
