import { PAIR, TWO_MINIMA } from './models.ts';
import { model, prose, right, square, wrong, type ListedLesson } from './writing.ts';

export const bilevel: ListedLesson = {
  title: 'Bilevel programs',
  summary: "A leader who must reckon with a follower's best reply has a complementarity constraint.",
  steps: [
    {
      title: "The follower's reply",
      text: prose`A leader picks $x$. A follower then picks $y \ge 0$ to minimise $(y - x + 1)^2/2$. The follower's problem
        is convex, and its KKT conditions say exactly which $y$ is best:
        $$
        0 \le y \perp y - x + 1 \ge 0.
        $$
        So the feasible set is the graph of the best reply.`,
      bench: {
        ...model('var x; var y;', 'minimize leader: (x - 3)^2 + y^2;', 'reply: 0 <= y complements y - x + 1 >= 0;'),
        probe: { x: 3, y: 0 },
        view: square(-0.5, 3.5),
      },
      task: {
        ask: "The leader would like $(3, 0)$. Move the probe to the follower's reply to $x = 3$.",
        goal: { change: 'probe', limits: [{ variable: 'x', least: 2.9, most: 3.1 }] },
        hints: [prose`The reply is $y = \max(0, x - 1)$.`],
        explanation: 'The follower answers with $y = 2$, which costs the leader $4$.',
      },
    },
    {
      title: "The leader's choice",
      text: 'The leader minimises $(x - 3)^2 + y^2$ along this graph, and gives up some of $x$ to hold $y$ down.',
      task: {
        ask: "Move the probe to the leader's optimum.",
        goal: { change: 'probe', limits: [{ most: 2.01 }] },
        hints: ['Put $y = x - 1$ into the objective.'],
        explanation: 'At $(2, 1)$ the leader pays $2$.',
      },
    },
    {
      title: 'When the recipe fails',
      text: prose`Now the follower minimises $-(y - x)^2/2$ over $0 \le y \le 1$, which is not convex. Its KKT conditions
        are a pair with two bounds.`,
      bench: {
        ...model(
          'var x >= 0, <= 1; var y;',
          'minimize leader: (x - 0.5)^2 + (y - 0.5)^2;',
          'reply: 0 <= y <= 1 complements x - y;',
        ),
        probe: { x: 0.5, y: 0.5 },
        view: square(-0.25, 1.25),
      },
      task: {
        ask: 'The point $(0.5, 0.5)$ solves this model. Does it solve the bilevel program?',
        choices: [
          wrong('Yes', 'At $x = 0.5$ the follower gets $0$ from $y = 0.5$, but $-1/8$ from $y = 0$ or $y = 1$.'),
          right('No', "$y = x$ satisfies the KKT conditions, but it is the follower's *worst* reply."),
        ],
        hints: ["Compare the follower's objective at $y = 0.5$ and at $y = 0$."],
        explanation: 'Without convexity, the KKT conditions can let in points that the follower would never choose.',
      },
    },
  ],
};

const BOX = ['var x >= 0, <= 8; var y >= 0, <= 3;', 'minimize f: -x - 2*y;'];

export const bigM: ListedLesson = {
  title: 'Local, global and big-M',
  summary: 'Each piece can hold a minimiser, and a guessed bound can hide the best one without a trace.',
  steps: [
    {
      title: 'Convex, and yet two minimisers',
      text: 'The objective is convex and so is each piece. Their union is not, so a local minimiser need not be global.',
      bench: { ...TWO_MINIMA, probe: { x: 1, y: 0 } },
      task: {
        ask: 'Move the probe to a local minimiser that is not global.',
        goal: { change: 'probe', holds: ['minimiser'], limits: [{ least: 2 }] },
        hints: ['Look on the other piece.'],
        explanation: '$(0, 1)$ is even S-stationary. No test at the point can tell that $(1, 0)$ is better.',
      },
    },
    {
      title: 'A switch and a guess',
      text: prose`A common remedy is a binary $z$ with $x \le Mz$ and $y \le M(1 - z)$. It is exact only if the constant $M$
        cuts off no solution that matters.

        With $M = 4$ the solver proves that $(0, 3)$ is optimal, with $f = -6$. Neither $x$ nor $y$ reaches $M$, so all looks well.
        (The plot draws $z$ as if it were continuous.)`,
      bench: {
        ...model('param M >= 1, <= 10, := 4;', 'var z binary;', ...BOX, 'on: x <= M*z;', 'off: y <= M*(1 - z);'),
        method: 'global',
        view: {
          axes: ['x', 'y'],
          range: [
            [-1, 9],
            [-1, 5],
          ],
        },
      },
      task: {
        ask: 'Raise $M$ until the true optimum appears.',
        goal: { change: 'model', holds: ['optimal'], limits: [{ most: -8 }] },
        hints: ['How large can $x$ be?'],
        explanation: prose`It is $f = -8$ at $(8, 0)$. A huge $M$ is no cure: with $M = 10^7$, a solver that takes
          $z = 10^{-6}$ for zero lets $x$ and $y$ both be positive.`,
      },
    },
    {
      title: 'No guess at all',
      text: prose`Branching on the pair itself needs no constant: one branch sets $x = 0$, the other $y = 0$. The local
        method on the bench stays on the piece where it starts.`,
      bench: { ...model(...BOX, PAIR), method: 'caset', start: { x: 0, y: 3 } },
      task: {
        ask: 'Choose a method that proves the global optimum.',
        goal: { change: 'run', holds: ['optimal'], limits: [{ most: -8 }] },
        hints: ['The method is chosen beside the Solve button. Look among the global ones.'],
        explanation: 'The status "optimal" means that a bound has closed every piece.',
      },
    },
  ],
};
