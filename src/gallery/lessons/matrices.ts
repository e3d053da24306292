import { prose, question, right, wrong, type ListedLesson } from './writing.ts';

/** A matrix from its rows, as in '2 1; 1 3'. */
export const matrix = (text: string): number[][] => text.split('; ').map((row) => row.split(' ').map(Number));

export const lcp = (M: string, q: number[]) => question({ class: 'LCP', M: matrix(M), q }, 'cones');
export const form = (M: string) => question({ class: 'copositivity', M: matrix(M) }, 'simplex');
export const eicp = (A: string) => question({ class: 'EiCP', A: matrix(A) }, 'spectrum');

export const lemke: ListedLesson = {
  title: "LCPs and Lemke's method",
  summary: 'Complementary cones, a path of pivots, and problems with three solutions or none.',
  steps: [
    {
      title: 'Complementary cones',
      text: prose`A linear complementarity problem asks for $0 \le z \perp w \ge 0$ with $w = Mz + q$. Write it as
        $q = w - Mz$: then $q$ must lie in a cone spanned by one of $e_i$ and $-M_i$ for each $i$.

        Lemke's method adds $z_0$ to each entry of $q$, enough for $z = 0$ to be a solution, and then pivots from cone to
        cone until $z_0 = 0$. Play the run to see its path.`,
      bench: lcp('2 1; 1 3', [-4, -5]),
      task: {
        ask: 'Drag $q$ until the solution is $z = 0$.',
        goal: {
          change: 'model',
          limits: [
            { variable: 'z[1]', most: 0 },
            { variable: 'z[2]', most: 0 },
          ],
        },
        hints: ['If $z = 0$ then $w = q$.'],
        explanation:
          'All principal minors of this $M$ are positive, so its cones tile the plane: each $q$ has one solution.',
      },
    },
    {
      title: 'Cones that overlap',
      text: "This $M$ has a negative determinant, and its cones overlap. Lemke's method finds just one solution.",
      bench: lcp('1 2; 2 1', [-3, -3]),
      task: {
        ask: 'How many solutions are there for $q = (-3, -3)$?',
        choices: [
          wrong('One', 'Try $z_2 = 0$, then $z_1 = 0$, then $w = 0$.'),
          wrong('Two', 'There is also one with both entries positive.'),
          right('Three', 'They are $(3, 0)$, $(0, 3)$ and $(1, 1)$.'),
        ],
        hints: ['Count the cones that hold $q$.'],
      },
    },
    {
      title: 'Cones that leave a gap',
      text: 'With $M = -I$, all four cones are the same quadrant.',
      bench: lcp('-1 0; 0 -1', [1, 2]),
      task: {
        ask: 'Drag $q$ until there is no solution.',
        goal: { change: 'model', holds: ['infeasible'] },
        hints: ['Here $w = q - z$.'],
        explanation: prose`Lemke's path then ends on a ray. For a general $M$ a ray proves nothing, so the workbench goes on
          to a proof of its own.`,
      },
    },
  ],
};

export const copositivity: ListedLesson = {
  title: 'Copositivity',
  summary: 'Positive semidefinite, but only for nonnegative vectors.',
  steps: [
    {
      title: 'On the simplex',
      text: prose`A symmetric $M$ is *copositive* if $x^\top M x \ge 0$ for all $x \ge 0$, and *strictly* so if only $x = 0$
        gives zero. Scaling $x$ changes no sign, so it is enough to look at the triangle $x_1 + x_2 + x_3 = 1$.

        This matrix fails: the form is negative near the middle of one edge.`,
      bench: form('1 0 -2; 0 1 0; -2 0 1'),
      task: {
        ask: 'Change $M_{13} = M_{31}$ so that $M$ is copositive, but not strictly.',
        goal: { change: 'model', holds: ['copositive'], fails: ['strictly-copositive'] },
        hints: ['On that edge the form is $x_1^2 + 2M_{13}x_1x_3 + x_3^2$.', 'Make it a perfect square.'],
        explanation:
          'At $M_{13} = -1$ the form is $(x_1 - x_3)^2 + x_2^2$, which is zero at one point of the triangle.',
      },
    },
    {
      title: 'More than semidefinite',
      text: 'This matrix has the eigenvalues $5$, $-1$ and $-1$.',
      bench: form('1 2 2; 2 1 2; 2 2 1'),
      quiz: true,
      task: {
        ask: 'Is it copositive?',
        choices: [
          wrong('No', 'The eigenvectors for $-1$ have entries of both signs, so they do not count.'),
          wrong('Yes, but not strictly', prose`For $x \ge 0$ the form is at least $x_1^2 + x_2^2 + x_3^2$.`),
          right('Yes, strictly', 'No entry is negative, and the diagonal is positive.'),
        ],
        hints: [prose`Can any term of $x^\top M x$ be negative for $x \ge 0$?`],
        explanation: prose`Up to order 4, each copositive matrix is a semidefinite plus a nonnegative one (Diananda 1962).
          From order 5 on there are others.`,
      },
    },
  ],
};

export const eigenvalues: ListedLesson = {
  title: 'Complementary eigenvalues',
  summary: 'An eigenvalue problem on the nonnegative orthant can have more eigenvalues than rows.',
  steps: [
    {
      title: 'A nonnegative eigenvector',
      text: prose`$\lambda$ is a *complementary eigenvalue* of $A$ if some $x \ne 0$ has
        $$
        0 \le x \perp Ax - \lambda x \ge 0.
        $$
        The ordinary eigenvalues of this matrix are $1$ and $3$. Only $1$ is complementary, since the eigenvector of $3$
        has entries of both signs.`,
      bench: eicp('2 -1; -1 2'),
      task: {
        ask: 'Change the entries off the diagonal until the eigenvalue found is zero or less.',
        goal: { change: 'model', limits: [{ variable: 'lambda', most: 0 }] },
        hints: ['With both of them equal to $a$, the vector $(1, 1)$ has the eigenvalue $2 + a$.'],
        explanation:
          'A symmetric matrix is strictly copositive exactly if all its complementary eigenvalues are positive.',
      },
    },
    {
      title: 'One for each face, and more',
      text: prose`Where $x$ is positive, it is an ordinary eigenvector of that principal submatrix of $A$. Where it is zero,
        $Ax$ must not be negative. Each of the $2^n - 1$ submatrices can contribute.`,
      bench: eicp('8 -1 4; 3 4 0.5; 2 -0.5 6'),
      task: {
        ask: 'How many complementary eigenvalues has this matrix of order 3?',
        choices: [
          wrong('Three', 'That limit is for ordinary eigenvalues. Here the submatrices count too.'),
          wrong('Seven', 'There are seven submatrices, but one can give several eigenvalues, or none.'),
          right('Nine', 'The matrix is not symmetric, so a submatrix can have several positive eigenvectors.'),
        ],
        hints: ['Count the marks on the line.'],
      },
    },
  ],
};
