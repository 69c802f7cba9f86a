/** Feeds a slow task from a fast source: while it is busy, only the newest value is kept for it. */
export function latestOnly<T>(task: (value: T) => Promise<unknown>) {
  let waiting: { value: T } | undefined;
  let busy = false;

  async function drain(): Promise<void> {
    busy = true;
    try {
      while (waiting) {
        const { value } = waiting;
        waiting = undefined;
        await task(value);
      }
    } finally {
      busy = false;
    }
  }

  return {
    push(value: T): void {
      waiting = { value };
      if (!busy) void drain();
    },
    /** Forgets a value that has not been started on. */
    clear(): void {
      waiting = undefined;
    },
  };
}
