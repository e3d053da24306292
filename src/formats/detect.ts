import { extensionOf } from './reading.ts';
import type { SourceFile } from './source.ts';
import { isDimacs, looksLikeTable } from './tables/read.ts';

/** `col` and `row` hold the names for an .nl file. */
export type FileFormat = 'ampl' | 'question' | 'nl' | 'col' | 'row' | 'lp' | 'mps' | 'table';

const EXTENSIONS: Readonly<Record<FileFormat, readonly string[]>> = {
  ampl: ['mod', 'ampl', 'run'],
  question: ['json'],
  nl: ['nl'],
  col: ['col'],
  row: ['row'],
  lp: ['lp'],
  mps: ['mps', 'qps'],
  table: ['csv', 'tsv', 'mtx', 'clq', 'dimacs'],
};

const HEAD = 20_000;

const SIGNS: readonly (readonly [FileFormat, RegExp])[] = [
  ['question', /^\s*\{/],
  ['nl', /^\s*[gb]\d[^\n]*\n *\d+ +\d+ +\d+/],
  ['mps', /^ROWS\s+[NLGE]\s/im],
  ['ampl', /(?:^|;)[ \t]*(?:var|param|set)\s[^;]{0,2000};/m],
  [
    'lp',
    /^[ \t]*(?:m(?:in|ax)(?:imi[sz]e|imum)?)\s[^;]*(?:^[ \t]*(?:subject to|such that|s\.t\.|st|bounds|end)\s*$|[^;]{5000})/im,
  ],
  ['ampl', /^[ \t]*(?:var|param|minimize|maximize|subject to)\s/m],
];

/** By the extension in any case, or else by the content. What looks like nothing else is taken for AMPL. */
export function formatOf({ name, text }: SourceFile): FileFormat {
  const head = text.slice(0, HEAD).replace(/^\ufeff/, '');
  const extension = extensionOf(name);
  const named = (Object.keys(EXTENSIONS) as FileFormat[]).find((format) => EXTENSIONS[format].includes(extension));
  // No AMPL begins so, and a question may be pasted over a model's text.
  if (named === 'ampl' && /^\s*\{/.test(head)) return 'question';
  if ((named === 'col' && isDimacs(head)) || (named === 'question' && /^\s*\[\s*\[/.test(head))) return 'table';
  return (
    named ??
    SIGNS.find(([, sign]) => sign.test(head))?.[0] ??
    (looksLikeTable(head.replace(/#.*/g, '')) ? 'table' : 'ampl')
  );
}

/** The files in the order in which they are read: the model before its data, an .nl file before its names. */
export function modelFirst(files: readonly SourceFile[]): readonly SourceFile[] {
  const main = files.find(({ name }) => ['mod', 'nl'].includes(extensionOf(name)));
  const isCompanion = files.length > 0 && ['dat', 'run', 'col', 'row'].includes(extensionOf(files[0].name));
  return main && isCompanion ? [main, ...files.filter((file) => file !== main)] : files;
}
