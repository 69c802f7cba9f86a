/** To a tenth, with a true minus sign. */
export const decibels = (value: number): string =>
  value
    .toFixed(1)
    .replace(/^-0\.0$/, '0.0')
    .replace('-', '−');

export const signedDecibels = (value: number): string => `${value >= 0.05 ? '+' : ''}${decibels(value)}`;
