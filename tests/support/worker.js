/** Gives each worker a display, and so a pointer, of its own. */
process.env.DISPLAY = process.env.DISPLAYS.split(',')[process.env.VITEST_POOL_ID - 1];
