import type { UiCommand } from '../commands/command';

export const importing: UiCommand[] = [];
export const exporting: UiCommand[] = [];
