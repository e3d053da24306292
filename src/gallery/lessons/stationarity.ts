import { CORNER, ORIGIN, PAIR, TWO_MINIMA, XY } from './models.ts';
import { model, prose, right, square, wrong, type ListedLesson } from './writing.ts';

const tilted = (a: number, b: number) => ({
  ...model(
    `param a >= -2, <= 2, := ${a};`,
    `param b >= -2, <= 2, := ${b};`,
    XY,
    'minimize f: a*x + b*y + (x^2 + y^2)/2;',
    PAIR,
  ),
  probe: ORIGIN,
  view: square(-1, 2.5),
});

export const multipliers: ListedLesson = {
  title: 'W, A, C, M and S',
  summary: 'Five kinds of stationarity are five regions of the multiplier plane.',
  steps: [
    {
      title: 'Weak and strong',
      text: prose`A feasible point is *weakly* stationary, **W**, if the gradients of the sides that are zero make up
        that of the objective:
        $$
        \nabla f = \nu \nabla G + \xi \nabla H.
        $$
        It is *strongly* stationary, **S**, if also $\nu \ge 0$ and $\xi \ge 0$ at each biactive pair. Here $G = x$ and
        $H = y$, so at the origin $(\nu, \xi) = (a, b)$.`,
      bench: tilted(-1, 1),
      task: {
        ask: 'Use the sliders to make the origin S-stationary.',
        goal: { change: 'model', holds: ['S'] },
        hints: ['Watch the dot in the multiplier plane of the verdict.', prose`$a$ is the slope of $f$ along $x$.`],
        explanation: 'The objective now falls along neither piece.',
      },
    },
    {
      title: 'Three in between',
      text: prose`Weaker conditions allow more signs at a biactive pair.

        - **M**: both positive, or $\nu\xi = 0$.
        - **C**: $\nu\xi \ge 0$.
        - **A**: $\nu \ge 0$ or $\xi \ge 0$.

        S implies M, and M implies both C and A.`,
      bench: tilted(1, 1),
      task: {
        ask: 'Make the origin A- but not C-stationary.',
        goal: { change: 'model', holds: ['A'], fails: ['C'] },
        hints: [prose`C fails when the product $\nu\xi$ is negative.`],
        explanation: 'With opposite signs, the origin is a minimiser on one piece but not on the other.',
      },
    },
    {
      title: 'The whiskers of M',
      text: 'In the multiplier plane, M is the quadrant of S together with two half-lines.',
      task: {
        ask: 'Make the origin M- but not S-stationary.',
        goal: { change: 'model', holds: ['M'], fails: ['S'] },
        hints: ['One multiplier must be negative.', 'The other must then be exactly zero.'],
        explanation: 'The objective falls along one piece, and M does not notice.',
      },
    },
    {
      title: 'Find one yourself',
      text: 'This model has three stationary points. The verdict is hidden until you have checked an answer.',
      bench: { ...TWO_MINIMA, probe: { x: 1.5, y: 0 } },
      quiz: true,
      task: {
        ask: 'Drag the probe to a point that is C- but not M-stationary.',
        goal: { change: 'probe', holds: ['C'], fails: ['M'] },
        hints: ['The classes differ only where a pair is biactive.'],
        explanation: prose`$(\nu, \xi) = (-8, -2)$. This C-stationary point is a local *maximiser*.`,
      },
    },
  ],
};

export const descent: ListedLesson = {
  title: 'B, and M with a way down',
  summary: 'The condition that rules out descent, and a point that passes for stationary without it.',
  steps: [
    {
      title: 'No way down',
      text: prose`A feasible point is **B**-stationary if $\nabla f^\top d \ge 0$ for every direction $d$ that the
        linearised constraints allow, with the pair kept as a pair.

        At the origin of this model $\nabla f = (0, -1)$. So $\nu = 0$, and the point is M-stationary.`,
      bench: { ...CORNER, probe: ORIGIN },
      quiz: true,
      task: {
        ask: 'Is the origin B-stationary?',
        choices: [
          wrong('Yes, since it is M-stationary', 'B implies M, but M does not imply B.'),
          wrong('No: $f$ falls along $(1, 1)$', 'It does fall, but that direction leaves the L.'),
          right('No: $f$ falls along $(0, 1)$', 'That direction follows the piece $x = 0$, with slope $-1$.'),
        ],
        hints: ['Try each piece in turn.'],
        explanation: 'A method that promises only M-stationary limits may end at such a point.',
      },
    },
    {
      title: 'Follow the arrow',
      text: 'Whenever B fails at a feasible point, the verdict gives a direction of descent, and the plot draws it.',
      task: {
        ask: 'Follow it to a B-stationary point.',
        goal: { change: 'probe', holds: ['B'], limits: [{ variable: 'y', least: 0.5 }] },
        hints: [prose`On the piece $x = 0$ the objective is $-y + y^2/2$.`],
        explanation: prose`At $(0, 1)$ no pair is biactive, so all six kinds of stationarity agree.`,
      },
    },
  ],
};

/** Scheel and Scholtes 2000, with a weight on z and a gap in the second row. */
const wedge = (parameter: string, objective: string, row: string) => ({
  ...model(parameter, 'var x; var y; var z;', `minimize f: ${objective};`, 'r1: z <= 4*x;', `r2: ${row};`, PAIR),
  probe: { ...ORIGIN, z: 0 },
  view: { step: 0 },
});

export const withoutS: ListedLesson = {
  title: 'B without S',
  summary: 'A global minimiser at which each piece needs multipliers of its own.',
  steps: [
    {
      title: 'A minimiser',
      text: prose`This example is from Scheel and Scholtes (2000). One of $x$ and $y$ is zero, so $z \le 0$, and for
        $w \ge 0$ the origin minimises $x + y - wz$. The constraints are linear, so it is B-stationary.

        With multipliers $\mu_1, \mu_2 \ge 0$ for the two rows,
        $$
        \begin{gathered} \mu_1 + \mu_2 = w, \\ \nu = 1 - 4\mu_1, \quad \xi = 1 - 4\mu_2. \end{gathered}
        $$`,
      bench: wedge('param w >= 0, <= 2, := 1;', 'x + y - w*z', 'z <= 4*y'),
      quiz: true,
      task: {
        ask: 'With $w = 1$, is the origin S-stationary?',
        choices: [
          wrong('Yes, like every minimiser', 'That is sure only under a qualification such as MPCC-LICQ.'),
          right('No', prose`$\nu + \xi = -2$ for every choice, so one of them is negative.`),
        ],
        hints: [prose`Add the equations for $\nu$ and $\xi$.`],
        explanation: prose`The piece $x = 0$ needs only $\xi \ge 0$, and the piece $y = 0$ only $\nu \ge 0$. B lets each
          choose its own multipliers. S asks for one choice that serves both.`,
      },
    },
    {
      title: 'Move the segment',
      text: 'The multipliers form a segment in the plane of the verdict. S holds when it meets the positive quadrant.',
      task: {
        ask: 'Choose $w$ so that the origin is S-stationary.',
        goal: { change: 'model', holds: ['S'] },
        hints: [prose`$\nu + \xi = 2 - 4w$.`],
        explanation: prose`S holds for $0 \le w \le 1/2$. The origin was a minimiser all along.`,
      },
    },
  ],
};

export const licq: ListedLesson = {
  title: 'MPCC-LICQ',
  summary: 'Independent gradients make the multipliers unique, and B the same as S.',
  steps: [
    {
      title: 'Independent gradients',
      text: prose`**MPCC-LICQ** holds at a feasible point if the gradients of the active constraints, and of all sides of
        pairs that are zero, are linearly independent. The product $xy$ plays no part in it.`,
      bench: {
        ...model(XY, 'minimize f: (x - 2)^2 + (y - 1)^2;', 'r: y <= (x - 1)^2;', PAIR),
        probe: ORIGIN,
        view: square(-0.5, 2.5),
      },
      task: {
        ask: 'Find the feasible point where MPCC-LICQ fails.',
        goal: { change: 'probe', fails: ['LICQ'] },
        hints: ['Where does the parabola touch a piece without crossing it?', 'Type the point, to hit it exactly.'],
        explanation: prose`At $(1, 0)$ the gradients of the row and of $y$ are parallel.`,
      },
    },
    {
      title: 'What it buys',
      text: prose`Under MPCC-LICQ there is at most one set of multipliers. All pieces must share it, so B and S coincide.

        Here the origin is B- but not S-stationary: four gradients are active in three dimensions.`,
      bench: wedge('param gap >= 0, <= 1, := 0;', 'x + y - z', 'z <= 4*y + gap'),
      task: {
        ask: 'Open the gap until MPCC-LICQ holds at the origin.',
        goal: { change: 'model', holds: ['LICQ'] },
        hints: ['A row that is not active does not count.'],
        explanation: prose`Now $(\nu, \xi) = (-3, 1)$ is the only choice. B and S agree: both fail, and $f$ falls along
          $(1, 0, 4)$.`,
      },
    },
  ],
};
