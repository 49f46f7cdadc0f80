import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

const offline = VitePWA({
  // src/ui/app/install registers the service worker, and decides when a new version may take over.
  injectRegister: false,
  includeManifestIcons: false,
  manifest: {
    name: 'lfmeter',
    short_name: 'lfmeter',
    description: 'Field strength and ERP on 2200 m and 630 m',
    theme_color: '#0b6b74',
    background_color: '#f2f5f5',
    icons: [
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
      { src: 'icon-maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
    ],
  },
  strategies: 'injectManifest',
  srcDir: 'src/ui/app/install',
  filename: 'sw.ts',
  // Everything, so that the worker and what loads on first use are there in the field. The plugin adds the manifest.
  injectManifest: {
    globPatterns: ['**/*'],
    globIgnores: ['manifest.webmanifest'],
    rollupFormat: 'iife',
    // The coastline is 3 MB before compression.
    maximumFileSizeToCacheInBytes: 4e6,
  },
});

export default defineConfig({
  // Relative addresses let any static host serve the app from any sub-path.
  base: './',
  plugins: [svelte(), offline],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    chunkSizeWarningLimit: 3200,
    // Each link that a view adds for its parts costs a slow phone 10 ms, and the service worker has them at hand anyway.
    modulePreload: false,
    cssCodeSplit: false,
    // Chrome then compiles a view on another thread as it loads, instead of piece by piece as it is first shown.
    rolldownOptions: { output: { postBanner: '//# allFunctionsCalledOnLoad' } },
  },
});
