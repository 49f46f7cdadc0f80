import { beforeEach, vi } from 'vitest';

const storage = () => {
  const items = new Map();
  return { getItem: (key) => items.get(key) ?? null, setItem: (key, text) => items.set(key, text) };
};

// Each test has a browser profile of its own. State that is made again within one has been reloaded.
vi.stubGlobal('navigator', {});
beforeEach(() => void vi.stubGlobal('window', { localStorage: storage(), sessionStorage: storage() }));
