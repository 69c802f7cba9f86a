const DAY_MS = 86_400_000;

const dayOf = (date: Date): number => Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / DAY_MS;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** Such as `Today, 14:03:27`. Seconds tell apart the saves of one minute. */
export function formatWhen(milliseconds: number, now = new Date()): string {
  const date = new Date(milliseconds);
  const year = date.getFullYear() === now.getFullYear() ? undefined : 'numeric';
  const day =
    ['Today', 'Yesterday'][dayOf(now) - dayOf(date)] ??
    date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short', year });
  return `${day}, ${[date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(':')}`;
}
