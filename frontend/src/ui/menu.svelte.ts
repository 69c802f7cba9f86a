import type { MenuEntry } from '../commands/command';

export interface OpenMenu {
  label: string;
  /** A function keeps the menu up to date while it is open. */
  entries: readonly MenuEntry[] | (() => readonly MenuEntry[]);
  x: number;
  y: number;
  /** The button that it hangs from. */
  anchor?: HTMLElement;
  /** The left and right keys, for a menu bar. */
  sideways?(direction: 1 | -1): void;
}

/** The one menu that can be open: of the menu bar, of a chooser, or at the pointer. */
class Menus {
  open = $state.raw<OpenMenu>();
  #cameFrom: Element | null = null;

  show(menu: OpenMenu): void {
    if (!this.open) this.#cameFrom = document.activeElement;
    this.open = menu;
  }

  /** A context menu, in place of any that lies further out. */
  showAt(event: MouseEvent, label: string, entries: OpenMenu['entries']): void {
    event.preventDefault();
    event.stopPropagation();
    this.show({ label, entries, x: event.clientX, y: event.clientY });
  }

  showUnder(anchor: HTMLElement, menu: Pick<OpenMenu, 'label' | 'entries' | 'sideways'>): void {
    const { left, bottom } = anchor.getBoundingClientRect();
    this.show({ ...menu, anchor, x: left, y: bottom + 3 });
  }

  toggleUnder(anchor: HTMLElement, menu: Pick<OpenMenu, 'label' | 'entries' | 'sideways'>): void {
    if (this.open?.anchor === anchor) this.close();
    else this.showUnder(anchor, menu);
  }

  close(): void {
    this.open = undefined;
    if (this.#cameFrom instanceof HTMLElement) this.#cameFrom.focus({ preventScroll: true });
  }
}

export const menus = new Menus();
