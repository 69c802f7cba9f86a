import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: 'support/display.js',
    // There is one display, one pointer and one server name.
    fileParallelism: false,
    // These only end a test that has already failed; nothing that passes waits for them.
    testTimeout: 180_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 30_000, interval: 40 } },
  },
});
