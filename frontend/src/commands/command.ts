import type { Play } from '../ui/icons';

export type Icon = typeof Play;

/** Something that the user can do. What changes is a getter, so that buttons and menus keep up with it. */
export interface UiCommand {
  readonly label: string;
  /** What the user's keys for it are saved under. Needed if its label changes, or is not its own. */
  readonly id?: string;
  /** Said in the tooltip, after the label. */
  readonly hint?: string;
  readonly icon?: Icon;
  /** A colour, which a menu shows in place of its label. */
  readonly swatch?: string;
  /** Such as `Ctrl+Shift+Z`. The first is the one that is shown. The user's own replace them. */
  readonly keys?: readonly string[];
  /** Its keys work only while the timeline has the focus. */
  readonly inTimeline?: boolean;
  /** Its keys work only while the focus is inside this selector, and there they come before any other's. */
  readonly within?: string;
  /** It comes and goes, as a recent file does, so it cannot be given a key. */
  readonly passing?: boolean;
  /** Holding its key runs it again and again. */
  readonly repeats?: boolean;
  /** It goes on from where the focus is, so a text field must still have it. */
  readonly movesFocus?: boolean;
  readonly enabled?: boolean;
  readonly checked?: boolean;
  run(): unknown;
}

/** A command, or the start of a group of them. */
export type MenuEntry = UiCommand | { readonly heading: string };

export const SEPARATOR: MenuEntry = { heading: '' };

export const isCommand = (entry: MenuEntry): entry is UiCommand => 'run' in entry;

export const isEnabled = (command: UiCommand): boolean => command.enabled ?? true;

export const idOf = ({ id, label }: UiCommand): string =>
  id ?? (label.toLowerCase().match(/[\p{L}\d]+/gu) ?? []).join('-');

export type Option<T> = readonly [value: T, label: string, hint?: string];

/** One command for each value of a setting, with the present one checked. */
export function choices<T>(
  options: readonly Option<T>[],
  current: () => T | undefined,
  choose: (value: T) => unknown,
  enabled: () => boolean = () => true,
): UiCommand[] {
  return options.map(([value, label, hint]) => ({
    label,
    hint,
    get checked() {
      return current() === value;
    },
    get enabled() {
      return enabled();
    },
    run: () => choose(value),
  }));
}

/** Gives ids to commands whose labels mean little outside their group. */
export function inGroup(group: string, commands: UiCommand[]): UiCommand[] {
  return commands.map((command) => Object.assign(command, { id: `${group}-${idOf(command)}` }));
}

/** A command that turns something on and off. */
export function toggle(
  about: Pick<UiCommand, 'id' | 'label' | 'hint' | 'icon' | 'keys' | 'inTimeline'>,
  isOn: () => boolean,
  set: (on: boolean) => unknown,
  enabled: () => boolean = () => true,
): UiCommand {
  return {
    ...about,
    get checked() {
      return isOn();
    },
    get enabled() {
      return enabled();
    },
    run: () => set(!isOn()),
  };
}

/** A command that acts on something, such as the selected region, and is disabled while there is none. */
export function actingOn<T>(
  subject: () => T | undefined,
  about: Omit<UiCommand, 'enabled' | 'checked' | 'run'>,
  run: (subject: T) => unknown,
  checked?: (subject: T) => boolean | undefined,
): UiCommand {
  return {
    ...about,
    get enabled() {
      return subject() !== undefined;
    },
    get checked() {
      const present = subject();
      return checked && present !== undefined && Boolean(checked(present));
    },
    run() {
      const present = subject();
      return present === undefined ? undefined : run(present);
    },
  };
}
