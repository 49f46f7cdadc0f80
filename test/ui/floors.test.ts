import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function isRefused(filePath, code) {
  const [{ messages }] = await eslint.lintText(`<script lang="ts">${code}</script>`, {
    filePath: `src/ui/${filePath}`,
  });
  return messages.some(({ ruleId }) => ruleId?.startsWith('no-restricted'));
}

test.each([
  ['kit/A.svelte', '../state/gps.svelte', true],
  ['kit/A.svelte', '../../survey/model', true],
  ['state/A.svelte', '../panels/map/SiteMap.svelte', true],
  ['panels/map/A.svelte', '../../views/site/tour', true],
  ['views/site/A.svelte', '../result/NoSurvey.svelte', true],
  ['views/result/answer/A.svelte', '../../site/tour', true],
  ['views/site/A.svelte', '../../app/Header.svelte', true],
  ['views/site/A.svelte', '../../panels/null/Verdict.svelte', false],
  ['views/site/A.svelte', '../../../meter/live/scope', false],
])('%s importing %s is refused: %s', async (file, path, refused) => {
  expect(await isRefused(file, `import '${path}';`)).toBe(refused);
  expect(await isRefused(file, `void import('${path}');`)).toBe(refused);
});
