import { mount } from 'svelte';
import { ownTask } from '../kit/own-task';
import '../kit/theme.css';

/** In three parts, each of which a slow phone gets through without a stall. */
async function start(): Promise<void> {
  await import('../state/app-state');
  const { default: App } = await import('./App.svelte');
  await ownTask();
  mount(App, { target: document.body });
  await ownTask();
  new Worker(new URL('./warm-intl.ts', import.meta.url), { type: 'module' });
}

void start();
