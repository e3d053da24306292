import katex from 'katex';
import { expect, it } from 'vitest';
import { classifyPoint } from '../../analysis/verdict/classify.ts';
import { linearise } from '../../analysis/verdict/cone.ts';
import { workingAt } from '../../analysis/verdict/working.ts';
import { loadEngines } from '../../engines/linear/load.ts';
import { namedPoint } from '../../formats/point.ts';
import { finish, UNLIMITED } from '../../numerics/clock.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { latexOf, workingSections } from './working-text.ts';

const engines = await loadEngines({ highs: false });

function atOrigin(problem) {
  const origin = new Float64Array(problem.variables.length);
  return {
    x: namedPoint(problem, origin),
    verdict: finish(classifyPoint(problem, origin, { engines, depth: 'all' })),
    working: finish(workingAt(linearise(problem, origin), engines, UNLIMITED)),
    pairs: problem.pairs.map(({ name }) => name),
  };
}

it.each(['kirches-ex1', 'fang-ex4', 'stationarity-w-only', 'stationarity-ac-not-m', 'stationarity-s-hidden'])(
  'every formula in the working of %s can be typeset',
  (name) => {
    const parts = workingSections(atOrigin(caseProblem(name))).flatMap(({ lines }) => lines.flat());
    const formulas = parts.filter((part) => typeof part !== 'string');
    expect(formulas.length).toBeGreaterThan(10);
    for (const { tex, block } of formulas) katex.renderToString(tex, { displayMode: block });
  },
);

it('the LaTeX has the numbers of the point, and no command from a name', () => {
  const model = String.raw`set I := {'\input{x}$%'}; var x; var y; minimize f: x / 3 - 2 * y;
    s.t. c{i in I}: 0 <= 2 * x complements y >= 0; s.t. again{i in I}: x >= 0;`;
  const latex = latexOf(atOrigin(problemOf(model)));
  expect(latex).toContain(
    String.raw`\begin{pmatrix}\tfrac{1}{3} \\ -2\end{pmatrix} = \nu \begin{pmatrix}2 \\ 0\end{pmatrix}`,
  );
  expect(latex).not.toContain('\\input');
  expect(latex.slice(1)).not.toMatch(/[^\\]%/);
  expect(latex.match(/(?<!\\)\$/g).length % 2).toBe(0);
});
