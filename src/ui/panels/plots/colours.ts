import { MediaQuery } from 'svelte/reactivity';

const dark = new MediaQuery('prefers-color-scheme: dark');

/** An effect that calls this runs again when the theme changes. */
export const followTheme = (): void => void dark.current;

/** A colour of the theme, for drawing on a canvas. */
export function themeColour(name: 'accent' | 'muted' | 'line' | 'text' | 'surface'): string {
  followTheme();
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
