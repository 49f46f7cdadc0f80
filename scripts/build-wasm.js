// Compiles the SIMD kernels and embeds them in a module, so that Node, the worker and the tests all load it alike.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const SOURCE = 'src/dsp/assembly';
const TARGET = 'src/dsp/wasm.generated.ts';
const OPTIONS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert'];

const sources = readdirSync(SOURCE).map((name) => readFileSync(`${SOURCE}/${name}`, 'utf8'));
const digest = createHash('sha256')
  .update([...sources, ...OPTIONS].join())
  .digest('hex');
const header = `// Built from ${SOURCE} (${digest.slice(0, 16)}). Do not edit.\n`;

if (!existsSync(TARGET) || !readFileSync(TARGET, 'utf8').startsWith(header)) {
  const { main } = await import('assemblyscript/asc');
  const { error } = await main([`${SOURCE}/index.ts`, '--outFile', 'simd.wasm', ...OPTIONS], {
    stderr: process.stderr,
    writeFile: (_, bytes) =>
      writeFileSync(TARGET, `${header}// prettier-ignore\nexport const WASM = new Uint8Array([${bytes.join()}]);\n`),
  });
  if (error) throw error;
}
