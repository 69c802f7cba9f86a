import { defineConfig } from 'vitest/config';
import { WORKERS } from './support/display.js';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'bench' ? '*.bench.js' : '*.test.js'],
    globalSetup: 'support/display.js',
    setupFiles: 'support/worker.js',
    maxWorkers: WORKERS,
    // These only end a test that has already failed; nothing that passes waits for them.
    testTimeout: 180_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: Number(process.env.PATIENCE_MS ?? 30_000), interval: 40 } },
  },
}));
