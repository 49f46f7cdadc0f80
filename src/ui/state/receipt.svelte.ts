interface Receipt {
  tone: 'good' | 'info' | 'warn' | 'bad';
  title: string;
  text?: string;
  actions?: { label: string; run: () => void }[];
}

/** What became of the user's last action. It stays until it is closed, or the next one takes its place. */
export class LastReceipt {
  current: Receipt | null = $state.raw(null);

  show(receipt: Receipt | null): void {
    this.current = receipt;
  }

  /** In another view, or at another site, it would be taken for news. Word of a failure stays. */
  moveOn(): void {
    if (this.current?.tone !== 'bad') this.current = null;
  }
}
