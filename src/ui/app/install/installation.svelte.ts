import { ifNoTabIsHeld } from '../../kit/holds.svelte';

/** Chrome's offer to put the app on the home screen. */
interface InstallPrompt extends Event {
  prompt(): Promise<unknown>;
}

/** The app's offline copy, and the newer one that may be waiting to replace it. */
class Installation {
  offline: 'unavailable' | 'saving' | 'ready' = $state('unavailable');
  /** `replaced`: the offline copy is now newer than this page, whose parts that load on first use are gone. */
  update: 'none' | 'waiting' | 'replaced' = $state('none');
  installPrompt: InstallPrompt | null = $state.raw(null);
  #waiting: ServiceWorker | undefined;

  async start(): Promise<void> {
    addEventListener('beforeinstallprompt', (event) => (this.installPrompt = event as InstallPrompt));
    addEventListener('appinstalled', () => (this.installPrompt = null));
    if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;

    // A private window or a full disk may refuse. The app then works as any page does.
    const registration = await navigator.serviceWorker.register('./sw.js').catch(() => undefined);
    if (!registration) return;
    this.offline = registration.active ? 'ready' : 'saving';
    this.#watch(registration.waiting, registration);
    this.#watch(registration.installing, registration);
    registration.addEventListener('updatefound', () => this.#watch(registration.installing, registration));
    // An installed app can stay open for weeks. With no network the check fails, and that is no fault.
    document.addEventListener('visibilitychange', () => {
      if (!document.hidden) registration.update().catch(() => {});
    });
  }

  /** Lets the waiting version take over. False if some tab has work in hand. */
  acceptUpdate(): Promise<boolean> {
    return ifNoTabIsHeld(() => this.#waiting?.postMessage('take over'));
  }

  async install(): Promise<void> {
    const offer = this.installPrompt;
    // Each offer can be used once.
    this.installPrompt = null;
    await offer?.prompt();
  }

  #watch(worker: ServiceWorker | null, registration: ServiceWorkerRegistration): void {
    if (!worker) return;
    const isUpdate = registration.active !== null && registration.active !== worker;
    const follow = (): void => {
      if (!isUpdate) {
        if (worker.state === 'activated') this.offline = 'ready';
        if (worker.state === 'redundant' && this.offline === 'saving') this.offline = 'unavailable';
      } else if (worker.state === 'installed') {
        this.#waiting = worker;
        if (this.update === 'none') this.update = 'waiting';
      } else if (worker.state === 'activated') {
        this.update = 'replaced';
      }
    };
    worker.addEventListener('statechange', follow);
    follow();
  }
}

export const installation = new Installation();
