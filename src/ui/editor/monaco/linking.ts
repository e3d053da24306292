import { hover } from '../../store/linking.ts';
import { useWorkbench, type Linked } from '../../store/store.ts';
import { linkTo } from '../view.ts';
import type { editor, IDisposable } from './bundle.ts';

const MOST_LIT = 200;
const LONGEST_SEARCHED = 300_000;

/** A name under the pointer lights up its counterparts in other views, and they light it up in turn. */
export function linkNames(view: editor.IStandaloneCodeEditor): IDisposable {
  const lit = view.createDecorationsCollection();
  let pointedWord: string | undefined;
  let own: Linked | undefined;
  function point(word?: string): void {
    if (word === pointedWord) return;
    pointedWord = word;
    own = word === undefined ? undefined : linkTo(word, useWorkbench.getState());
    hover(own);
  }
  view.onMouseMove(({ target: { position } }) =>
    point((position && view.getModel()?.getWordAtPosition(position)?.word) ?? undefined),
  );
  view.onMouseLeave(() => point());
  const dispose = useWorkbench.subscribe(({ hovered }, before) => {
    if (hovered === before.hovered) return;
    const model = view.getModel();
    const isName =
      hovered && hovered !== own && hovered.kind !== 'step' && hovered.kind !== 'piece' && hovered.kind !== 'class';
    if (!isName || !model || model.getValueLength() > LONGEST_SEARCHED) return lit.clear();
    const matches = model.findMatches(
      hovered.name.split('[')[0],
      false,
      false,
      true,
      '`~!@#$%^&*()-=+[{]}\\|;:\'",.<>/?',
      false,
      MOST_LIT,
    );
    lit.set(matches.map(({ range }) => ({ range, options: { className: 'editor-lit' } })));
  });
  return { dispose };
}
