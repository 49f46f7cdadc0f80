export interface Receipt {
  tone: 'good' | 'info' | 'warn' | 'bad';
  title: string;
  text?: string;
  notes?: string[];
  actions?: { label: string; run: () => void }[];
}

/** Time to read good news and act on it. A warning stays until it is closed. */
const GOOD_NEWS_MS = 12_000;

/** What became of the user's last action. */
class LastReceipt {
  current: Receipt | null = $state.raw(null);
  #timer: ReturnType<typeof setTimeout> | undefined;

  show(receipt: Receipt | null): void {
    clearTimeout(this.#timer);
    this.current = receipt;
    if (receipt?.tone === 'good' || receipt?.tone === 'info')
      this.#timer = setTimeout(() => this.show(null), GOOD_NEWS_MS);
  }
}

export const receipt = new LastReceipt();
