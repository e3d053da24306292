import { Plus, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { SourceFile } from '../../formats/source.ts';
import { Button } from '../components/Button.tsx';
import { Tabs } from '../components/Tabs.tsx';
import { edit, isTyping, undo } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import { askedAfterOpening } from '../store/opening.ts';
import { useWorkbench } from '../store/store.ts';
import { useQuery } from '../workers/use-query.ts';
import { Diagnostics } from './Diagnostics.tsx';
import './editor.css';
import { language } from './language.ts';
import { asShown } from './text.ts';
import { TextArea } from './TextArea.tsx';
import { goTo, showFile, useEditorView } from './view.ts';

/** Milliseconds without a key before the text is criticised. */
const PAUSE = 400;

function useAfterTyping(files: readonly SourceFile[]): readonly SourceFile[] {
  const [rested, setRested] = useState(files);
  useEffect(() => {
    const timer = setTimeout(() => setRested(files), isTyping() ? PAUSE : 0);
    return () => clearTimeout(timer);
  }, [files]);
  return rested;
}

function addData(): void {
  const { files } = useWorkbench.getState().document;
  const stem = files[0].name.replace(/\.[^.]*$/, '');
  let name = `${stem}.dat`;
  for (let k = 2; files.some((file) => file.name === name); k++) name = `${stem}${k}.dat`;
  const text = '# Values for the sets and parameters of the model, as in: param n := 3;\n';
  edit({ files: [...files, { name, text }] });
  goTo({ file: name, start: text.length, end: text.length });
}

function remove(name: string): void {
  edit({ files: useWorkbench.getState().document.files.filter((file) => file.name !== name) });
  notify({ text: `${name} was removed.`, action: { label: 'Undo', run: undo } });
}

/** The model and its data in tabs, over a list of what is wrong with them. */
export function Editor() {
  const files = useWorkbench(({ document }) => asShown(document.files));
  const wanted = useEditorView((view) => view.file);
  const file = files.find(({ name }) => name === wanted) ?? files[0];
  const diagnosis = useQuery(askedAfterOpening(language.diagnosis), useAfterTyping(files));
  const tools = (
    <>
      {file !== files[0] && (
        <Button look="quiet" icon={Trash2} label={`Remove ${file.name}`} onClick={() => remove(file.name)} />
      )}
      {diagnosis.value?.isAmpl !== false && (
        <Button look="quiet" icon={Plus} label="Add a data file" onClick={addData} />
      )}
    </>
  );
  return (
    <Tabs
      label="Files"
      tabs={files.map(({ name }) => ({ id: name, title: name }))}
      selected={file.name}
      tools={tools}
      onSelect={showFile}
    >
      <TextArea file={file} diagnosis={diagnosis} />
      <Diagnostics diagnostics={diagnosis.value?.diagnostics ?? []} files={diagnosis.files ?? files} />
    </Tabs>
  );
}
