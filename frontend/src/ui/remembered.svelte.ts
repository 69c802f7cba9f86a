/** A piece of view state, such as a panel's width, that lasts from one run to the next. */
export function remembered<T extends string | number | boolean>(name: string, fallback: T) {
  let value = $state(read(name, fallback));
  return {
    get value(): T {
      return value;
    },
    set value(next: T) {
      value = next;
      try {
        localStorage.setItem(name, JSON.stringify(next));
      } catch {
        // With a full or read-only disk it still holds for this run.
      }
    },
  };
}

function read<T>(name: string, fallback: T): T {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(name) ?? 'null');
    return typeof stored === typeof fallback ? (stored as T) : fallback;
  } catch {
    return fallback;
  }
}
