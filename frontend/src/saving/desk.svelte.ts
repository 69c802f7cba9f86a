import { send } from '../engine/client';
import type { SavingAction } from '../engine/protocol';

export const savingDialogs = $state<{ open?: 'recovery' | 'versions' }>({});

export function closeSavingDialog(): void {
  savingDialogs.open = undefined;
}

export const act = (action: SavingAction): Promise<boolean> => send({ type: 'saving', action });
