import type { NamedThing } from '../../../formats/ampl/language/symbols.ts';
import type { SourceFile } from '../../../formats/source.ts';
import { useWorkbench } from '../../store/store.ts';
import { language } from '../language.ts';
import { readingsTable } from '../readings.ts';
import { areSame, asShown } from '../text.ts';
import type { languages } from './bundle.ts';
import { AMPL } from './grammar.ts';
import type { Texts } from './texts.ts';

const MOST_READINGS = 8;

/** Markdown that shows a user's text as it is. No line of it can close the fence, for none is only tildes. */
const verbatim = (lines: readonly string[], syntax = 'text') => `~~~${syntax}\n${lines.join('\n')}\n~~~`;

/** Every mark goes by its code, so that no name is read as Markdown. */
function table([heads, ...rows]: readonly string[][]): string {
  const cell = (text: string) => text.replace(/[^\p{L}\d ]/gu, (mark) => `&#${mark.codePointAt(0)};`);
  return [heads.map(cell), heads.map(() => ':--'), ...rows.map((row) => row.map(cell))]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

async function details({ kind, name }: NamedThing, files: readonly SourceFile[]): Promise<string[]> {
  if (kind === 'index' || kind === 'defined variable') return [];
  if (kind === 'set' || kind === 'parameter') {
    const lines = await language.values({ files }, name);
    return lines.length > 0 ? [verbatim(lines)] : [];
  }
  const { judgement, verdictHidden } = useWorkbench.getState();
  if (!judgement?.check || !areSame(asShown(judgement.files), files)) return [];
  const { first, count } = await language.readings({ files: judgement.files }, name, judgement.point, MOST_READINGS);
  if (count === 0) return [];
  const { rows, remark } = readingsTable(kind, first, judgement.check.verdict, !verdictHidden);
  const rest = count > first.length ? `And ${count - first.length} more. ` : '';
  return [`At the ${judgement.subject === 'probe' ? 'probe' : 'final point'}:\n\n${table(rows)}\n\n${rest}${remark}`];
}

export const hoverProvider = (texts: Texts): languages.HoverProvider => ({
  async provideHover(model, position) {
    const { files } = texts;
    const symbol =
      model.getWordAtPosition(position) && (await language.symbolAt({ files }, texts.cursor(model, position)));
    if (!symbol) return undefined;
    return {
      contents: [verbatim([symbol.summary], AMPL), ...(await details(symbol, files))].map((value) => ({ value })),
    };
  },
});
