import { actingOn, type UiCommand } from '../commands/command';

/** Saved in songs, so the same in both themes. None is near the amber of fills. */
export const COLOURS = {
  Red: '#e8837c',
  Yellow: '#cfc463',
  Green: '#74c48f',
  Teal: '#4fb3c5',
  Blue: '#7aa7ec',
  Violet: '#ad96ee',
  Pink: '#e08fc4',
  Grey: '#9aa3b1',
} as const;

/** A command for each colour that the subject can be given. */
export function colourCommands<T>(
  noun: string,
  subject: () => T | undefined,
  colourOf: (subject: T) => string,
  paint: (subject: T, colour: string) => unknown,
): UiCommand[] {
  return Object.entries(COLOURS).map(([name, swatch]) =>
    actingOn(
      subject,
      { label: `${name} ${noun}`, swatch },
      (it) => paint(it, swatch),
      (it) => colourOf(it) === swatch,
    ),
  );
}
