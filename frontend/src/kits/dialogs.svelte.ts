/** Which of the kit dialogs the user has opened. */
export const kitDialogs = $state<{ open?: 'browser' | 'folders' | 'save' | 'report' }>({});

export function closeKitDialog(): void {
  kitDialogs.open = undefined;
}
