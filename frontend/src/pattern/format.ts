export const percent = (fraction: number): string => `${Math.round(fraction * 100)}%`;

export const signed = (value: number): string => (value < 0 ? `−${-value}` : `+${value}`);
