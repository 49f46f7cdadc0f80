import { DongleFault, type DongleFaultKind } from './faults';

const TICK_MS = 500;

/**
 * Fails a USB transfer that has hung, since WebUSB has no timeout. It counts ticks and not time:
 * when a frozen process wakes, one timer is overdue, but so is the transfer's own completion.
 */
export function unlessHung<T>(transfer: Promise<T>, fault: DongleFaultKind = 'stalled', timeoutMs = 2000): Promise<T> {
  return new Promise((resolve, reject) => {
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks * TICK_MS < timeoutMs) return;
      clearInterval(timer);
      reject(new DongleFault(fault));
    }, TICK_MS);
    transfer.finally(() => clearInterval(timer)).then(resolve, reject);
  });
}
