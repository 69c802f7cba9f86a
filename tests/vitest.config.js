import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'bench' ? '*.bench.js' : '*.test.js'],
    globalSetup: 'support/display.js',
    // JACK2 names a client's socket after the client alone, so two servers cannot safely have a `backbeat` each.
    fileParallelism: false,
    // These only end a test that has already failed; nothing that passes waits for them.
    testTimeout: 180_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: Number(process.env.PATIENCE_MS ?? 30_000), interval: 40 } },
  },
}));
