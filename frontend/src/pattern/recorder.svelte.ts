import { keyName } from '../commands/keys';
import { engine } from '../engine/mirror.svelte';
import { strike } from '../kit/commands';
import { remembered } from '../ui/remembered.svelte';
import { drumKeys } from './drum-keys';
import { editor } from './editor.svelte';
import { USUAL_VELOCITY } from './lanes';

const ACCENT = 1;

/** Recording, and the computer keyboard as a set of pads. */
class Recorder {
  readonly quantizes = remembered<boolean>('recording.quantizes', true);
  playsFromKeyboard = $state(false);
  readonly isRecording = $derived(engine.runtime.recording !== null);
  readonly keysAreDrums = $derived(this.playsFromKeyboard || this.isRecording);
  readonly keys = $derived(drumKeys(editor.drums));

  /** Sees each key before any control or shortcut does, and keeps those that are drums. */
  takeKey(event: KeyboardEvent): void {
    if (!this.keysAreDrums || event.ctrlKey || event.altKey || event.metaKey) return;
    if (event.target instanceof HTMLInputElement || document.querySelector('dialog[open], #menu')) return;
    const name = /^Digit(\d)$/.exec(event.code)?.[1] ?? keyName(event).replace('Shift+', '');
    const drum = [...this.keys].find(([, key]) => key === name)?.[0];
    if (drum === undefined) return;
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) void strike(drum, event.shiftKey ? ACCENT : USUAL_VELOCITY);
  }
}

export const recorder = new Recorder();
