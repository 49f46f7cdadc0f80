import { acceptSteps, calibrate, leakageOf, type ReferenceMeasurement } from '../../../calibration/calibrate';
import { judgeLinearity, type Linearity } from '../../../calibration/linearity';
import type { Leakage, Method, Profile, Tolerances } from '../../../calibration/profile';
import { type BenchPlan, picoSource } from '../../../calibration/square-plan';
import { ASSUMED_UNCERTAINTY, USUAL_TOLERANCES } from '../../../calibration/uncertainty';
import { type AntennaDraft, antennaDraft, draftedAntenna } from './antenna-draft';
import { DEMO_ANTENNA, DEMO_REFERENCES } from './demo-bench';
import { attempt, type Outcome } from '../../kit/outcome';
import { draftedReference, type ReferenceDraft, referenceDraft } from './reference-draft';
import type { Needs } from '../../state/app-state';

export type Stage = 'build' | 'measure' | 'antenna' | 'save';

/** A calibration in the making. */
export class Flow {
  readonly #app: Needs<'receiver'>;
  stage: Stage = $state('measure');
  reference: ReferenceDraft;
  antenna: AntennaDraft = $state(antennaDraft(null));
  referenceUncertaintyDb: number | null = $state(ASSUMED_UNCERTAINTY.referenceDb);
  measurements: readonly ReferenceMeasurement[] = $state.raw([]);
  /** For a square wave: the station that it is for, the reading with the coil shorted, and the bench's tolerances. */
  stationHz: number;
  shorted: ReferenceMeasurement | null = $state.raw(null);
  tolerances: Tolerances = $state.raw(USUAL_TOLERANCES);
  secondResistorOhms: number | null = $state(null);
  #hasExample = false;
  #hasTuned = false;

  /** Null before the first step. */
  readonly linearity: Linearity | null = $derived(
    this.measurements.length > 0 ? judgeLinearity(acceptSteps(this.measurements)) : null,
  );

  /** Null until the coil has been shorted. */
  readonly leakage: Outcome<Leakage> | null = $derived.by(() => {
    const { measurements, shorted } = this;
    return shorted && attempt(() => leakageOf(measurements, shorted));
  });

  constructor(app: Needs<'receiver'>, method: Method) {
    this.#app = app;
    this.stationHz = $state(app.receiver.frequencyHz);
    this.reference = $state(referenceDraft({ method }));
    this.stage = this.stages[0];
    if (this.stage === 'build') this.showExample(this.#app.receiver.scene !== null);
  }

  /** Starts from these parts. On a real bench the voltage has to be read. */
  build({ bench, secondResistorOhms }: BenchPlan): void {
    Object.assign(this.reference, bench, { dcV: this.#hasExample ? bench.dcV : null });
    this.secondResistorOhms = secondResistorOhms;
    this.move(1);
  }

  /** A square wave is not on the station's frequency, so a live receiver goes to the Pico's until `tuneBack`. */
  tuneToSource(): void {
    if (this.stages[0] !== 'build' || this.#hasTuned || this.#app.receiver.input?.kind === 'recording') return;
    this.#hasTuned = true;
    this.#app.receiver.tune(Math.round(picoSource(this.stationHz).frequencyHz));
  }

  tuneBack(): void {
    if (this.#hasTuned && this.#app.receiver.input?.kind !== 'recording') this.#app.receiver.tune(this.stationHz);
  }

  /** Gives a newcomer in the demo something to measure, and takes it away again: on a real bench it would be false. */
  showExample(inDemo: boolean): void {
    const { method } = this.reference;
    if (inDemo === this.#hasExample || (inDemo && draftedReference(this.reference))) return;
    this.reference = referenceDraft(inDemo ? DEMO_REFERENCES[method] : { method });
    this.#hasExample = inDemo;
  }

  /** Only a reference that is a level leaves the antenna to be asked about. */
  get stages(): Stage[] {
    const { method, unit } = this.reference;
    if (method === 'square-wave') return ['build', 'measure', 'save'];
    const isLevel = method === 'generator' || (method === 'substitution' && !unit.endsWith('/m'));
    return (this.linearity ? this.linearity.kind === 'level' : isLevel)
      ? ['measure', 'antenna', 'save']
      : ['measure', 'save'];
  }

  get frequencyHz(): number {
    return this.linearity?.points[0].step.frequencyHz ?? this.#app.receiver.frequencyHz;
  }

  move(by: 1 | -1): void {
    this.stage = this.stages[this.stages.indexOf(this.stage) + by];
  }

  /** Throws an `InputError`, and keeps the earlier steps, if this one cannot join them. */
  add(measurement: ReferenceMeasurement): void {
    const measurements = [...this.measurements, measurement];
    acceptSteps(measurements);
    this.measurements = measurements;
    // The virtual loop's factor is offered in the demo, and must not linger into a real calibration.
    if (measurements.length === 1) this.antenna = antennaDraft(this.#app.receiver.scene ? DEMO_ANTENNA : null);
  }

  remove(index: number): void {
    this.measurements = this.measurements.toSpliced(index, 1);
    if (this.measurements.length === 0) this.shorted = null;
  }

  profile(name: string, dongleName: string): Profile {
    const { tolerances, shorted } = this;
    const isSquare = this.reference.method === 'square-wave';
    const measurements = this.measurements.map((step) =>
      isSquare ? { ...step, reference: { ...step.reference, tolerances } } : step,
    );
    return calibrate(measurements, {
      name,
      dongleName,
      antenna: this.stages.includes('antenna') ? draftedAntenna(this.antenna, this.frequencyHz) : null,
      referenceUncertaintyDb: isSquare ? undefined : (this.referenceUncertaintyDb ?? undefined),
      shorted,
    });
  }
}

/** Outlives the view, so that the user can visit the Meter or open another recording between steps. */
export const underWay: { flow: Flow | null } = $state({ flow: null });

// Its steps are stored only when it is saved.
addEventListener('beforeunload', (event) => underWay.flow?.linearity && event.preventDefault());
