import { MediaQuery } from 'svelte/reactivity';

const dark = new MediaQuery('prefers-color-scheme: dark');

/** A colour of the theme, for drawing on a canvas. An effect that reads one runs again when the theme changes. */
export function themeColour(name: 'accent' | 'muted' | 'line' | 'warn'): string {
  void dark.current;
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
