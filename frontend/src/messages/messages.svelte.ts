import type { NoticeLevel } from '../engine/protocol';

export type Level = NoticeLevel | 'error';

interface Message {
  level: Level;
  text: string;
}

const MOST_SHOWN = 4;
const INFO_MS = 7000;

class Messages {
  shown = $state.raw<Message[]>([]);

  /** Warnings and errors stay until they are dismissed. */
  show(level: Level, text: string): void {
    const message = { level, text };
    this.shown = [...this.shown.filter((other) => other.text !== text), message].slice(-MOST_SHOWN);
    if (level === 'info') setTimeout(() => this.dismiss(message), INFO_MS);
  }

  readonly showError = (error: unknown): undefined => {
    this.show('error', error instanceof Error ? error.message : String(error));
  };

  withdraw(text: string): void {
    this.shown = this.shown.filter((other) => other.text !== text);
  }

  dismiss(message: Message): void {
    this.shown = this.shown.filter((other) => other !== message);
  }
}

export const messages = new Messages();
