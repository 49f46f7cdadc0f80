import { defineConfig } from 'vite';

const build = { target: 'node20', outDir: 'dist/node' };
const chunkFileNames = '[name]-[hash].js';

export default defineConfig({
  publicDir: false,
  builder: {
    async buildApp(builder) {
      await builder.build(builder.environments.library);
      await builder.build(builder.environments.cli);
    },
  },
  environments: {
    // Its index uses nothing of Node's, so that bundles for browsers too.
    library: {
      build: {
        ...build,
        rolldownOptions: { input: { index: 'src/index.ts', node: 'src/node/index.ts' }, output: { chunkFileNames } },
      },
    },
    // Node takes about a millisecond for each module that it finds and loads, so what `measure` needs comes in few files.
    cli: {
      resolve: { noExternal: ['commander', 'complex.js', 'd3-array', 'fft.js', 'internmap', 'valibot'] },
      build: {
        ...build,
        emptyOutDir: false,
        license: { fileName: 'bundled-licenses.md' },
        rolldownOptions: {
          input: { cli: 'src/cli/main.ts' },
          output: {
            chunkFileNames,
            // Less to parse at each start. Names stay, for the sake of stack traces.
            minify: { compress: false, mangle: false, codegen: { removeWhitespace: true, asciiOnly: true } },
            comments: false,
            banner: ({ name }) => (name === 'cli' ? '#!/usr/bin/env node' : ''),
            // The entry stays apart: it awaits the commands' chunks, so they must not import it.
            codeSplitting: { groups: [{ name: 'start', tags: ['$initial'], test: (id) => !id.endsWith('/main.ts') }] },
          },
        },
      },
    },
  },
});
