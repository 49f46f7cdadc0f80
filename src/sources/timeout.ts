const TICK_MS = 500;

/**
 * Fails a transfer that has hung, since neither WebUSB nor a stream has a timeout. It counts ticks and not time:
 * when a frozen process wakes, one timer is overdue, but so is the transfer's own completion.
 */
export function unlessHung<T>(transfer: Promise<T>, fault: () => Error, timeoutMs = 2000): Promise<T> {
  return new Promise((resolve, reject) => {
    let ticks = 0;
    const timer = setInterval(() => {
      if (++ticks * TICK_MS < timeoutMs) return;
      clearInterval(timer);
      reject(fault());
    }, TICK_MS);
    transfer.finally(() => clearInterval(timer)).then(resolve, reject);
  });
}
