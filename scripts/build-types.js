// Writes the library's declarations as one file for each entry, which holds only what that reaches.
// Unlike the compiler's own output it has no relative imports, so it works under every module resolution.
import { isAbsolute } from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';

const ENTRIES = [
  { input: 'src/index.ts', file: 'dist/index.d.ts', tsconfig: 'tsconfig.core.json' },
  { input: 'src/node/index.ts', file: 'dist/node.d.ts', tsconfig: 'tsconfig.json' },
];

for (const { input, file, tsconfig } of ENTRIES) {
  const bundle = await rollup({
    input,
    external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
    plugins: [dts({ tsconfig })],
    treeshake: { moduleSideEffects: false },
  });
  await bundle.write({ file });
}
