import { saveAsFile } from '../share/share.ts';
import { redo, undo } from '../store/document.ts';
import { solve, stop } from '../store/running.ts';

export const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';

const ANYWHERE: Partial<Record<string, () => unknown>> = { enter: solve, '.': stop, s: saveAsFile };
/** A text field has an undo of its own. */
const OUTSIDE_TEXT: typeof ANYWHERE = { z: undo, 'shift+z': redo, y: redo };
const TEXT_FIELDS = '.monaco-editor, textarea, input:not([type=range], [type=checkbox], [type=radio])';

export function listenForShortcuts(): void {
  function onKey(event: KeyboardEvent): void {
    if (!(event.ctrlKey || event.metaKey) || event.altKey || document.querySelector('dialog[open]')) return;
    const key = (event.shiftKey ? 'shift+' : '') + event.key.toLowerCase();
    const inText = event.target instanceof Element && event.target.closest(TEXT_FIELDS);
    const action = ANYWHERE[key] ?? (inText ? undefined : OUTSIDE_TEXT[key]);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
  addEventListener('keydown', onKey, { capture: true });
}
