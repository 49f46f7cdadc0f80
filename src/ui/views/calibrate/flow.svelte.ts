import { acceptSteps, calibrate, type ReferenceMeasurement } from '../../../calibration/calibrate';
import { judgeLinearity, type Linearity } from '../../../calibration/linearity';
import type { Method, Profile } from '../../../calibration/profile';
import { ASSUMED_UNCERTAINTY } from '../../../calibration/uncertainty';
import { receiver } from '../../state/receiver.svelte';
import { type AntennaDraft, antennaDraft, draftedAntenna } from './antenna-draft';
import { DEMO_ANTENNA, DEMO_REFERENCES } from './demo-bench';
import { draftedReference, type ReferenceDraft, referenceDraft } from './reference-draft';

export type Stage = 'measure' | 'antenna' | 'save';

/** A calibration in the making. */
export class Flow {
  stage: Stage = $state('measure');
  reference: ReferenceDraft;
  antenna: AntennaDraft = $state(antennaDraft(null));
  referenceUncertaintyDb: number | null = $state(ASSUMED_UNCERTAINTY.referenceDb);
  measurements: readonly ReferenceMeasurement[] = $state.raw([]);
  #hasExample = false;

  /** Null before the first step. */
  readonly linearity: Linearity | null = $derived(
    this.measurements.length > 0 ? judgeLinearity(acceptSteps(this.measurements)) : null,
  );

  constructor(method: Method) {
    this.reference = $state(referenceDraft({ method }));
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
    const isLevel = method === 'generator' || (method === 'substitution' && !unit.endsWith('/m'));
    return (this.linearity ? this.linearity.kind === 'level' : isLevel)
      ? ['measure', 'antenna', 'save']
      : ['measure', 'save'];
  }

  get frequencyHz(): number {
    return this.linearity?.points[0].step.frequencyHz ?? receiver.frequencyHz;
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
    if (measurements.length === 1) this.antenna = antennaDraft(receiver.scene ? DEMO_ANTENNA : null);
  }

  remove(index: number): void {
    this.measurements = this.measurements.toSpliced(index, 1);
  }

  profile(name: string, dongleName: string): Profile {
    return calibrate(this.measurements, {
      name,
      dongleName,
      antenna: this.stages.includes('antenna') ? draftedAntenna(this.antenna, this.frequencyHz) : null,
      referenceUncertaintyDb: this.referenceUncertaintyDb ?? undefined,
    });
  }
}

/** Outlives the view, so that the user can visit the Meter or open another recording between steps. */
export const underWay: { flow: Flow | null } = $state({ flow: null });

// Its steps are stored only when it is saved.
addEventListener('beforeunload', (event) => underWay.flow?.linearity && event.preventDefault());
