import { PAIR, XY } from './models.ts';
import { model, prose, right, square, wrong, type ListedLesson } from './writing.ts';

const DISTANCE = 'minimize f: (x - 1)^2 + (y - 2)^2;';
const view = square(-0.5, 3);
const L_SHAPE = { ...model(XY, DISTANCE, PAIR), view };

export const pieces: ListedLesson = {
  title: 'The L and its pieces',
  summary: 'What one complementarity constraint allows, and why many of them make a problem hard.',
  steps: [
    {
      title: 'One or the other',
      text: prose`The pair $0 \le x \perp y \ge 0$ says three things: $x \ge 0$, $y \ge 0$, and at least one of the two
        is zero. What is left of the plane is an **L**: two half-lines, called its *pieces*.

        The round handle in the plot is the *probe*. Drag it, or type a point in its field, and the verdict follows.`,
      bench: { ...L_SHAPE, probe: { x: 1, y: 1 } },
      task: {
        ask: prose`Move the probe to a feasible point with $x \ge 1$.`,
        goal: { change: 'probe', limits: [{ variable: 'x', least: 1 }] },
        hints: [prose`If $x$ is positive, the pair leaves $y$ one value.`],
        explanation: prose`On this piece $y = 0$ is an ordinary equation and $x \ge 0$ an ordinary bound.`,
      },
    },
    {
      title: 'The corner',
      text: prose`Away from the corner only one piece is near, and the problem looks like any smooth one. Where both
        sides vanish, the pair is *biactive*. All that is special about the subject happens there.`,
      task: {
        ask: 'Move the probe to a point where the pair is biactive.',
        goal: { change: 'probe', holds: ['biactive'] },
        hints: ['Which point belongs to both pieces?'],
        explanation: 'The feasible directions here form an L too, and that cone is not convex.',
      },
    },
    {
      title: 'The best of the pieces',
      text: prose`The objective is the squared distance from $(1, 2)$. On each piece this is a convex problem with one
        minimiser. The better of the two solves the whole problem.`,
      task: {
        ask: 'Move the probe to the global minimiser.',
        goal: { change: 'probe', limits: [{ most: 1.01 }] },
        hints: [prose`Drop a perpendicular from $(1, 2)$ to each piece.`],
        explanation: prose`$f(0, 2) = 1$ beats $f(1, 0) = 4$. With $p$ pairs there are up to $2^p$ pieces to compare.`,
      },
    },
  ],
};

const asProduct = (...lines: string[]) => ({
  ...model(...lines),
  probe: { x: 1, y: 0 },
  view,
});

export const mfcq: ListedLesson = {
  title: 'Why MFCQ fails',
  summary: 'Written as a product, a pair breaks the assumption behind ordinary solvers at every feasible point.',
  steps: [
    {
      title: 'The pair as a product',
      text: prose`The L is also the set $x \ge 0$, $y \ge 0$, $xy \le 0$. That looks like an ordinary nonlinear program.

        Its theory rests on the Mangasarian–Fromovitz qualification, **MFCQ**: some direction $d$ leads strictly into
        every active inequality at once.`,
      bench: asProduct('var x >= 0; var y >= 0;', DISTANCE, 'product: x*y <= 0;'),
      quiz: true,
      task: {
        ask: prose`At $(1, 0)$, which direction leads strictly into both $y \ge 0$ and $xy \le 0$?`,
        choices: [
          wrong('$(0, 1)$', 'It raises $y$, but it raises $xy$ as well.'),
          wrong('$(-1, 0)$', 'It is feasible, but both constraints stay at zero: it leads strictly into neither.'),
          right('None', 'The bound needs $d_y > 0$ and the product needs $d_y < 0$.'),
        ],
        hints: [prose`The gradient of $xy$ is $(y, x)$.`],
        explanation: prose`The same happens all along the L, and at the corner the gradient of $xy$ is zero. So the
          multipliers, where there are any, form an unbounded set.`,
      },
    },
    {
      title: 'Making room',
      text: prose`MFCQ needs points that satisfy all inequalities strictly, and the L has none. Loosen the product to
        $xy \le t$.`,
      bench: asProduct('param t >= 0, <= 1, := 0;', 'var x >= 0; var y >= 0;', DISTANCE, 'product: x*y <= t;'),
      task: {
        ask: prose`Choose $t$ so that MFCQ holds at $(1, 0)$.`,
        goal: { change: 'model', holds: ['MFCQ'] },
        hints: ['Watch the feasible set as you move the slider.'],
        explanation: prose`Any $t > 0$ will do. Relaxation methods solve such problems while $t$ falls to zero.`,
      },
    },
    {
      title: 'A qualification that fits',
      text: prose`The other way out is to drop the product, and to treat each side that is zero as an equation. MFCQ for
        this *tightened* problem is called **MPCC-MFCQ**. It is what the verdict tests when a model has pairs.`,
      bench: { ...L_SHAPE, probe: { x: 1, y: 0 } },
      task: {
        ask: 'Find a biactive point where MPCC-MFCQ holds.',
        goal: { change: 'probe', holds: ['biactive', 'MFCQ'] },
        hints: ['There is only one biactive point to try.'],
        explanation: prose`The gradients $(1, 0)$ and $(0, 1)$ are independent. The trouble lay in the product.`,
      },
    },
  ],
};
