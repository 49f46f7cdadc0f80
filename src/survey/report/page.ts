import { type Content, markup } from '../markup';
import { SIMULATED_STYLE, STYLE } from './style';

interface Page {
  title: string;
  /** The line under the title. */
  byline: string;
  simulated: boolean;
}

/** One HTML file that runs nothing and fetches nothing. */
export function reportPage({ title, byline, simulated }: Page, body: Content): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}${simulated && SIMULATED_STYLE}</style>
</head>
<body>
<main>
<h1>${title}</h1>
<p class="aside">${byline}</p>
${simulated && markup`<p class="box simulated"><strong>Simulated.</strong> These readings came from a virtual dongle, not from the air.</p>`}
${body}
</main>
</body>
</html>
`.source;
}
