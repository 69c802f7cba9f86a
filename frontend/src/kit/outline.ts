/** A level as a height. The root lifts the tail, which is most of what tells one drum from another. */
export const lifted = (level: number): number => level ** 0.7;

/** An SVG path of a waveform, one unit wide for each peak and from −1 to 1 high, with its loudest peak at 1. */
export function outline(peaks: readonly number[]): string {
  const loudest = Math.max(...peaks, 1e-6);
  const heights = peaks.map((peak) => Math.max(0.02, lifted(peak / loudest)).toFixed(3));
  const top = heights.map((height, index) => `${index + 0.5} -${height}`);
  const bottom = heights.map((height, index) => `${index + 0.5} ${height}`).reverse();
  return peaks.length === 0 ? '' : `M${[...top, ...bottom].join('L')}Z`;
}
