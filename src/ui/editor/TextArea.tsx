import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Diagnosis } from '../../../workers/queries/language.ts';
import type { SourceFile } from '../../formats/source.ts';
import { afterOpening } from '../store/opening.ts';
import { useAppearance } from '../theme/appearance.ts';
import { usePalette } from '../theme/palette.ts';
import type { Answer } from '../workers/use-query.ts';
import type { Surface } from './monaco/surface.ts';
import { isBinary } from './text.ts';
import { goTo, typed, useEditorView } from './view.ts';

/** A browser takes seconds to lay out a longer text in a textarea. */
const LONGEST_PLAIN = 200_000;

/** A plain textarea at once, and Monaco in its place when that has loaded. If it never does, the textarea stays. */
export function TextArea({ file, diagnosis }: { readonly file: SourceFile; readonly diagnosis: Answer<Diagnosis> }) {
  const host = useRef<HTMLDivElement>(null);
  const plain = useRef<HTMLTextAreaElement>(null);
  const [surface, setSurface] = useState<Surface>();
  const palette = usePalette();
  const isDark = useAppearance(({ theme }) => theme === 'dark');
  const target = useEditorView((view) => view.target);

  useEffect(() => {
    let made: Surface | undefined;
    let isWanted = true;
    async function load(): Promise<void> {
      await afterOpening();
      const { Surface } = await import('./monaco/surface.ts');
      if (!isWanted || !host.current) return;
      made = new Surface(host.current);
      const field = plain.current;
      if (field && field === document.activeElement)
        goTo({ file: field.name, start: field.selectionStart, end: field.selectionEnd });
      setSurface(made);
    }
    load().catch((error: unknown) => console.warn('The full editor could not be loaded.', error));
    return () => {
      isWanted = false;
      made?.dispose();
    };
  }, []);
  useLayoutEffect(() => surface?.style(palette, isDark), [surface, palette, isDark]);
  useLayoutEffect(() => surface?.show(file.name), [surface, file]);
  useLayoutEffect(() => {
    if (!surface || !target) return;
    surface.select(target);
    useEditorView.setState({ target: undefined });
  }, [surface, target]);
  const { value, files } = diagnosis;
  useEffect(() => value && files && surface?.underline(value, files), [surface, value, files]);

  return (
    <div className="editor-text">
      <div ref={host} />
      {!surface && (
        <textarea
          ref={plain}
          name={file.name}
          aria-label="Model text"
          value={file.text.slice(0, LONGEST_PLAIN)}
          readOnly={file.text.length >= LONGEST_PLAIN || isBinary(file)}
          spellCheck={false}
          autoCapitalize="off"
          onChange={({ target: { value: text } }) => typed({ name: file.name, text })}
        />
      )}
    </div>
  );
}
