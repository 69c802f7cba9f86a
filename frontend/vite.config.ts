import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [svelte()],
  server: { port: 5173, strictPort: true },
  build: {
    // The content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    // The script is embedded in the program, and never downloaded.
    chunkSizeWarningLimit: 1000,
    target: 'safari16',
  },
});
