let last = Promise.resolve();

/** Resolves in a task of its own, after those asked for earlier, so that a slow phone can answer a tap in between. */
export const ownTask = (): Promise<void> => (last = last.then(() => new Promise((resolve) => setTimeout(resolve))));
