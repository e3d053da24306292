import { FileCode, Network } from 'lucide-react';
import { EXPORT_FORMATS, type ExportFormat } from '../../formats/export/formats.ts';
import { download } from '../components/hand-over.ts';
import { MenuItem } from '../components/Menu.tsx';
import { fileNameOf } from '../export/file-name.ts';
import { alertOf } from '../store/notices.ts';
import { useWorkbench } from '../store/store.ts';
import { formats, showImportDialog } from './state.ts';

async function save(format: ExportFormat): Promise<void> {
  const { document } = useWorkbench.getState();
  const text = await formats.written({ files: document.files, pool: 'urgent' }, format);
  download(fileNameOf(document, `.${EXPORT_FORMATS[format].extension}`), text);
}

export function ModelExports() {
  const isQuestion = useWorkbench(({ model }) => model?.question !== undefined);
  return (
    <>
      {Object.entries(EXPORT_FORMATS).map(([format, { title, extension }]) => (
        <MenuItem
          key={format}
          icon={FileCode}
          hint={`.${extension}`}
          onClick={() => save(format as ExportFormat).catch(alertOf)}
        >
          Model as {title}
        </MenuItem>
      ))}
      <hr />
      <MenuItem icon={Network} disabled={isQuestion} onClick={() => showImportDialog('follower')}>
        Follower to KKT…
      </MenuItem>
    </>
  );
}
