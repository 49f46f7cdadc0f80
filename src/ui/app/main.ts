import { mount } from 'svelte';
import App from './App.svelte';
import { ownTask } from '../kit/own-task';
import '../kit/theme.css';

void ownTask().then(() => mount(App, { target: document.body }));
void ownTask().then(() => new Worker(new URL('./warm-intl.ts', import.meta.url), { type: 'module' }));
