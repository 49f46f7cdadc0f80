import * as v from 'valibot';
import { onChange } from '../../storage/changes';
import { Remembered } from '../kit/remembered.svelte';

/** Whether the browser has promised not to clear our storage when space runs short. */
export class Persistence {
  granted: boolean | null = $state(null);
  /** Sites have changed since the last backup was downloaded. */
  readonly backupDue = new Remembered('backup-due', v.boolean(), false);
  /** WebKit, and so every browser on an iPhone, deletes a site's data after seven days without a visit, unless it is installed. */
  readonly expires = navigator.vendor.startsWith('Apple') && !matchMedia('(display-mode: standalone)').matches;
  #asked = false;

  constructor() {
    // Asked once there is something to lose; and only once, since Firefox puts the question to the user.
    onChange(() => void (this.#asked || this.ask()));
  }

  async look(): Promise<void> {
    // Plain http has no storage manager.
    this.granted = (await navigator.storage?.persisted().catch(() => false)) ?? false;
  }

  async ask(): Promise<void> {
    this.#asked = true;
    this.granted = (await navigator.storage?.persist().catch(() => false)) ?? false;
  }
}
