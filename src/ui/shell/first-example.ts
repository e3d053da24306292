import { documentOf, type Document } from '../../formats/document.ts';
import { amend } from '../store/document.ts';
import type { Workbench } from '../store/store.ts';

const HEADING = '# Kirches, Larson, Leyffer and Manns 2021';

const text = `${HEADING}
# The origin is M-stationary, yet f falls
# along x2. Trust regions turn the corner.

var x1 := 2;
var x2 := 0;

minimize f: x1^3 - x2 + 0.5*x2^2;

subject to
  c1: 0 <= x1 complements x2 >= 0;
`;

/** With the paper's options, whose steps are few and easy to see. */
export const FIRST_EXAMPLE: Document = {
  title: 'Turning the corner',
  files: [{ name: 'model.mod', text }],
  method: 'slpcc',
  options: { reset: 0.5, bqp: false },
};

export const NEW_MODEL = documentOf([
  {
    name: 'model.mod',
    text: 'var x;\nvar y;\n\nminimize f: (x - 1)^2 + (y - 2)^2;\n\nsubject to\n  c: 0 <= x complements y >= 0;\n',
  },
]);

/** A model that is written over the first example does not inherit a title and a method that nobody chose for it. */
export function leaveFirstExample({ document }: Workbench): void {
  const inherited = document.options === FIRST_EXAMPLE.options;
  if (!inherited || document.files[0].text.includes(HEADING)) return;
  const title = document.title === FIRST_EXAMPLE.title ? undefined : document.title;
  amend({ method: 'auto', options: {}, title, view: undefined });
}
