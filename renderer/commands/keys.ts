import { MENU_COMMANDS, type MenuCommand } from '../../app/api/bridge.ts';
import { SHORTCUTS } from '../../app/api/shortcuts.ts';

type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

export function commandOf(
  { key, ctrlKey, metaKey, shiftKey, altKey }: KeyPress,
  mac: boolean,
): MenuCommand | undefined {
  // On a Mac, Control with a letter moves the caret; elsewhere the Meta key is the desktop's.
  if (altKey || (mac ? ctrlKey : metaKey)) return undefined;
  const pressed = `${ctrlKey || metaKey ? 'CmdOrCtrl+' : ''}${shiftKey ? 'Shift+' : ''}${key}`.toLowerCase();
  if (pressed === 'cmdorctrl+y' && !mac) return 'redo';
  return MENU_COMMANDS.find((command) => SHORTCUTS[command]?.toLowerCase() === pressed);
}

export function isMac(): boolean {
  return navigator.userAgent.includes('Macintosh');
}

/** "Ctrl+Enter", or "⌘Enter" on a Mac. */
export function spellShortcut(command: MenuCommand): string {
  return SHORTCUTS[command]?.replace('CmdOrCtrl+', isMac() ? '⌘' : 'Ctrl+') ?? '';
}
