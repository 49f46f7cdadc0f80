import { type Reading, withReadingFlags } from '../../common/reading';
import type { SampleBlock, StreamFormat } from '../../common/samples';
import { CarrierMeter, type CarrierMeterOptions } from '../../dsp/carrier/meter';
import { InputMonitor } from '../../dsp/input-monitor';

/** Reads a carrier from raw blocks, with the flags that only they can show. */
export class Gauge {
  private readonly carrier: CarrierMeter;
  private readonly monitor: InputMonitor;

  constructor(format: StreamFormat, options: CarrierMeterOptions) {
    this.carrier = new CarrierMeter(format, options);
    this.monitor = new InputMonitor(format, { windowS: options.averagingS });
  }

  push({ samples, afterGap }: SampleBlock): void {
    if (afterGap) this.carrier.markGap();
    this.carrier.push(samples);
    this.monitor.push(samples);
  }

  reading(options?: { final: boolean }): Reading | null {
    const reading = this.carrier.reading(options);
    return reading && withReadingFlags(reading, this.monitor.status().flags);
  }
}
