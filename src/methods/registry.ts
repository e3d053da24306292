import { ACTIVE_SET_METHODS } from './active-set/methods.ts';
import { APPLICATION_METHODS } from './applications/methods.ts';
import { auto } from './auto/method.ts';
import { BENDERS_METHODS } from './benders/methods.ts';
import { BRANCHING_METHODS } from './branching/methods.ts';
import { enumerate } from './enumerate/method.ts';
import { HEURISTIC_METHODS } from './heuristics/methods.ts';
import { INTERIOR_METHODS } from './interior/methods.ts';
import { MATRIX_METHODS } from './matrix/methods.ts';
import type { Method } from './method.ts';
import { mpecopt } from './mpecopt/method.ts';
import { multistartOver } from './multistart/method.ts';
import { PIVOTING_METHODS } from './pivoting/methods.ts';
import { PROXIMAL_METHODS } from './proximal/methods.ts';
import { directNlp, minlp, penalty, scholtes } from './relaxation/method.ts';
import { slpcc } from './slpcc/method.ts';

const FROM_A_START: readonly Method[] = [
  mpecopt,
  slpcc,
  ...ACTIVE_SET_METHODS,
  scholtes,
  penalty,
  ...INTERIOR_METHODS,
  ...PROXIMAL_METHODS,
  directNlp,
  minlp,
];

/** In the order of the picker. */
export const METHODS: readonly Method[] = [
  auto,
  multistartOver([auto, ...FROM_A_START, ...PIVOTING_METHODS, ...HEURISTIC_METHODS]),
  ...FROM_A_START,
  ...BRANCHING_METHODS,
  ...BENDERS_METHODS,
  enumerate,
  ...PIVOTING_METHODS,
  ...HEURISTIC_METHODS,
  ...MATRIX_METHODS,
  ...APPLICATION_METHODS,
];
