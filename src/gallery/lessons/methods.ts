import type { Bench } from '../../formats/lesson.ts';
import { CORNER, ORIGIN, PAIR, TWO_MINIMA, XY } from './models.ts';
import { model, prose, right, square, wrong, type ListedLesson } from './writing.ts';

const QUADRANT = 'var x >= 0; var y >= 0;';
const DISTANCE = 'minimize f: (x - 1)^2 + (y - 1)^2';
const view = square(-0.25, 1.5);

export const limits: ListedLesson = {
  title: 'Limits of relaxation and penalty',
  summary: 'Two ways to hand the problem to an ordinary solver, and where they can lead.',
  steps: [
    {
      title: 'Relax the product',
      text: prose`Scholtes (2001) replaces the pair by $x, y \ge 0$ and $xy \le t$, finds a KKT point, and lets $t$ fall
        to zero. Here $t = 0.04$. This model has no pair, so "stationary" in the verdict means KKT.`,
      bench: { ...model(QUADRANT, `${DISTANCE};`, 'product: x*y <= 0.04;'), probe: { x: 0.1, y: 0.1 }, view },
      task: {
        ask: 'There are three KKT points. Move the probe to the one with $x = y$.',
        goal: { change: 'probe', holds: ['S'], limits: [{ variable: 'x', least: 0.1, most: 0.3 }] },
        hints: ['It lies on the hyperbola.', 'Solve $x^2 = 0.04$, and type the point.'],
        explanation: prose`$(\sqrt t, \sqrt t)$ is a KKT point for every $t < 1$, and it tends to the origin.`,
      },
    },
    {
      title: 'The limit',
      text: 'Here is the problem with its pair again, and the probe at the limit of those KKT points.',
      bench: { ...model(XY, `${DISTANCE};`, PAIR), probe: ORIGIN, view },
      quiz: true,
      task: {
        ask: 'What is the strongest class of the origin?',
        choices: [
          wrong('S', 'S needs both multipliers to be at least zero, but $f$ falls along both pieces.'),
          wrong('M', 'M allows a negative multiplier only if the other is zero.'),
          right('C', prose`$(\nu, \xi) = (-2, -2)$ has a positive product.`),
        ],
        hints: [prose`At the origin $(\nu, \xi) = \nabla f$.`],
        explanation: 'Under MPCC-MFCQ such limits are C-stationary. As you see, they need be no more than that.',
      },
    },
    {
      title: 'Pay for the product',
      text: prose`A penalty method drops $xy \le 0$ and adds $\rho\,xy$ to the objective. The probe is at $(1, 0)$, a
        minimiser of the original problem.`,
      bench: {
        ...model('param rho >= 0, <= 5, := 1;', QUADRANT, `${DISTANCE} + rho*x*y;`),
        probe: { x: 1, y: 0 },
        view,
      },
      task: {
        ask: prose`Raise $\rho$ until $(1, 0)$ is a KKT point of the penalised problem.`,
        goal: { change: 'model', holds: ['S'] },
        hints: [prose`There the slope along $y$ is $\rho - 2$.`],
        explanation: prose`Any $\rho \ge 2$ will do. A finite weight is enough at an S-stationary point, and at no other
          feasible point.`,
      },
    },
  ],
};

/** With the whole run on show. */
const underSlpcc = (bench: Bench, options: Bench['options']): Bench => ({
  ...bench,
  method: 'slpcc',
  options,
  view: { ...bench.view, step: undefined },
});

export const trustRegions: ListedLesson = {
  title: 'Trust regions turn the corner',
  summary: 'One method creeps to a point with a way down. Another sees the second piece.',
  steps: [
    {
      title: 'Creeping',
      text: prose`This example is from Kirches, Larson, Leyffer and Manns (2021). The run takes Newton steps for $x^3$ on
        the piece $y = 0$. Play it on the timeline: each step halves $x$.`,
      bench: underSlpcc(CORNER, { steps: 'sqp' }),
      quiz: true,
      task: {
        ask: 'The iterates tend to the origin. What is true there?',
        choices: [
          wrong('It is a local minimiser', 'Only on the piece $y = 0$. Along the other piece $f$ falls.'),
          right('It is M- but not B-stationary', prose`$(\nu, \xi) = (0, -1)$, and $f$ falls along $y$.`),
          wrong('It is not even weakly stationary', 'Both sides are zero, and their gradients span the plane.'),
        ],
        hints: ['Work out the gradient of $f$ at the origin.'],
      },
    },
    {
      title: 'A box that sees both pieces',
      text: prose`Now each step minimises the *linearised* objective over the part of the L inside a box around the
        iterate. A linear model goes to the edge of what it is allowed, so the box soon reaches the corner, and then the
        other piece.

        Step through the run, and watch the box.`,
      bench: underSlpcc(CORNER, { reset: 0.5, bqp: false }),
      task: {
        ask: 'The box has radius $0.5$. From which iterate does the run change pieces?',
        choices: [
          wrong('$(1, 0)$', 'That box ends at $x = 0.5$, short of the corner.'),
          right('$(0.5, 0)$', 'That box reaches $x = 0$, and the step goes straight to $(0, 0.5)$.'),
          wrong('$(0, 0)$', 'The run never visits the origin.'),
        ],
        hints: ['The table of iterations lists the points.'],
      },
    },
    {
      title: 'Still a local method',
      text: 'This run ends at a B-stationary point, but not at the best one. Its box is too small to see the other piece.',
      bench: { ...underSlpcc(TWO_MINIMA, { reset: 0.25, bqp: false }), start: { x: 0, y: 1.5 } },
      task: {
        ask: 'Move the start, or change the options, so that the run ends with $f = 1$.',
        goal: { change: 'run', holds: ['B'], limits: [{ most: 1.001 }] },
        hints: ['Drag the start to the piece $y = 0$.'],
        explanation: 'B-stationarity rules out descent nearby. It says nothing of pieces further away.',
      },
    },
  ],
};
