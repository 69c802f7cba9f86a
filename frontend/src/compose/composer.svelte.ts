import { engine } from '../engine/mirror.svelte';
import { remembered } from '../ui/remembered.svelte';

class Composer {
  isOpen = $state(false);
  /** A genre, or a family's id. */
  readonly style = remembered<string>('compose.style', 'rock');
  /** Empty for the usual template. */
  readonly form = remembered<string>('compose.form', '');
  /** Which of the songs opened was made new. */
  #offeredFor = $state<number>();

  /** It lasts until the first edit, so an empty song needs no answer. */
  get isOffered(): boolean {
    const { undo, redo } = engine.project;
    return this.#offeredFor === engine.songsOpened && undo === null && redo === null;
  }

  set isOffered(offered: boolean) {
    this.#offeredFor = offered ? engine.songsOpened : undefined;
  }
}

export const composer = new Composer();
