import { Check, CircleHelp, FilePlus, FolderOpen, Library, QrCode, Redo2, Save, SunMoon, Undo2 } from 'lucide-react';
import { Menu, MenuItem } from '../components/Menu.tsx';
import { pickFiles } from '../import/open-files.ts';
import { saveAsFile } from '../share/share.ts';
import { showDialog } from '../store/dialogs.ts';
import { openDocument, redo, undo } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { prefer, useAppearance } from '../theme/appearance.ts';
import { NEW_MODEL } from './first-example.ts';
import { MODIFIER } from './shortcuts.ts';

export function FileMenu() {
  const canUndo = useWorkbench(({ past }) => past.length > 0);
  const canRedo = useWorkbench(({ future }) => future.length > 0);
  return (
    <Menu look="quiet" title="File">
      <MenuItem icon={FilePlus} onClick={() => openDocument(NEW_MODEL)}>
        New model
      </MenuItem>
      <MenuItem icon={FolderOpen} onClick={pickFiles}>
        Open files…
      </MenuItem>
      <MenuItem icon={Library} onClick={() => showDialog('models')}>
        My models…
      </MenuItem>
      <hr />
      <MenuItem icon={Save} hint={`${MODIFIER}S`} onClick={saveAsFile}>
        Save as a file
      </MenuItem>
      <MenuItem icon={QrCode} onClick={() => showDialog('share')}>
        Link, QR code and embedding…
      </MenuItem>
      <hr />
      <MenuItem icon={Undo2} hint={`${MODIFIER}Z`} disabled={!canUndo} onClick={undo}>
        Undo
      </MenuItem>
      <MenuItem icon={Redo2} hint={`${MODIFIER}Y`} disabled={!canRedo} onClick={redo}>
        Redo
      </MenuItem>
    </Menu>
  );
}

const THEMES = [
  ['system', 'As the system'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;

export function ViewMenu() {
  const { choice, projector } = useAppearance();
  return (
    <Menu look="quiet" icon={SunMoon} label="Appearance and help">
      {THEMES.map(([theme, title]) => (
        <MenuItem
          key={theme}
          icon={Check}
          role="menuitemradio"
          aria-checked={theme === choice}
          onClick={() => prefer({ choice: theme })}
        >
          {title}
        </MenuItem>
      ))}
      <hr />
      <MenuItem
        icon={Check}
        role="menuitemcheckbox"
        aria-checked={projector}
        hint="large type"
        onClick={() => prefer({ projector: !projector })}
      >
        Projector
      </MenuItem>
      <hr />
      <MenuItem icon={CircleHelp} onClick={() => showDialog('help')}>
        Keys and help…
      </MenuItem>
    </Menu>
  );
}
