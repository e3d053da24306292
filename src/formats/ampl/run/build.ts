import { variable } from '../../../model/expression.ts';
import type { Constraint, Objective, Pair, Problem, Variable } from '../../../model/problem.ts';
import { withSos1, type Sos1 } from '../../sos.ts';
import { counted, LIMITS } from '../limits.ts';
import { Mistake, tooLarge, unsupported } from '../mistake.ts';
import type { Program } from '../syntax/parser.ts';
import type { ConstraintDeclaration, Declaration, ObjectiveDeclaration } from '../syntax/tree.ts';
import { asExpression, finite } from './arithmetic.ts';
import { runCommand } from './commands.ts';
import { runData } from './data.ts';
import { evaluateNumber, evaluateOperand } from './evaluate.ts';
import { currentValue } from './lookup.ts';
import { forEach } from './loops.ts';
import { frameOf, Model, type Entity, type Frame } from './model.ts';
import { pairOf, rowOf } from './rows.ts';
import { keyOf, subscripted, type Tuple } from './sets.ts';

/** Takes in the data and runs the commands. Declarations are evaluated late, when their values are needed. */
export function runProgram(program: Program): Model {
  const model = new Model(program);
  for (const statement of program.statements) {
    if (statement.kind === 'data') runData(model, statement);
    else if (statement.kind === 'check') model.checks.push(() => runCommand(statement, frameOf(model, 'values')));
    else if (!('id' in statement)) runCommand(statement, frameOf(model, 'values'));
  }
  for (const check of model.checks) check();
  return model;
}

/** Counts first, so that a model beyond the limit is refused before any of it is built. */
function requireRoom(model: Model, declarations: readonly Declaration[], limit: number, what: string): void {
  let count = 0;
  for (const { indexing, id } of declarations) {
    const refusal = () =>
      tooLarge(id, `With ${id.name} the model has more than ${counted(limit)} ${what}, which is the limit.`);
    try {
      forEach(indexing, frameOf(model, 'barred'), () => ++count > limit);
    } catch (error) {
      const isTooLong =
        error instanceof Mistake && error.kind === 'limit' && error.span === indexing && !indexing.condition;
      throw isTooLong ? refusal() : error;
    }
    if (count > limit) throw refusal();
  }
}

type SosSet = Sos1 & { readonly members: number[] };

function addVariables(model: Model, entity: Entity, variables: Variable[], sets: Map<number, SosSet>): void {
  const { id, indexing, restrictions, flags } = entity.declaration;
  const place = model.program.sources.place(id);
  const frame = frameOf(model, 'barred');
  const isBinary = flags.includes('binary');
  forEach(indexing, frame, (tuple) => {
    const [name, key] = [subscripted(id.name, tuple), keyOf(tuple)];
    const start = currentValue(model, entity, tuple, id) as number;
    let [lower, upper] = isBinary ? [0, 1] : [-Infinity, Infinity];
    for (const { operator, bound } of restrictions) {
      const value = evaluateNumber(bound, frame);
      if (operator !== '<=') lower = Math.max(lower, value);
      if (operator !== '>=') upper = Math.min(upper, value);
    }
    if (!Number.isFinite(start)) throw new Mistake(id, `${name} cannot start at ${start}.`);
    if (lower === Infinity || upper === -Infinity)
      throw new Mistake(id, `${name} has an infinite bound that nothing can meet.`);
    if (entity.fixed.has(key)) lower = upper = start;
    const sosNumber = entity.sosNumbers.get(key);
    if (sosNumber) {
      const set = sets.get(sosNumber) ?? { place, members: [] };
      set.members.push(variables.length);
      sets.set(sosNumber, set);
    }
    entity.expressions.set(key, variable(variables.length));
    variables.push({ name, place, lower, upper, start, integer: flags.length > 0 });
  });
}

/** Visits the rows of a declaration, and says in a mistake which row it is about. */
function forEachRow(model: Model, { id, indexing }: Declaration, visit: (name: string, frame: Frame) => unknown): void {
  const frame = frameOf(model, 'unknowns');
  forEach(indexing, frame, (tuple: Tuple) => {
    const name = subscripted(id.name, tuple);
    try {
      return visit(name, frame);
    } catch (error) {
      if (error instanceof Mistake && error.kind === 'input' && indexing) error.message += ` (In ${name}.)`;
      throw error;
    }
  });
}

function objectiveOf(model: Model, declaration: ObjectiveDeclaration): Objective | undefined {
  const { id, sense, body } = declaration;
  let objective: Objective | undefined;
  forEachRow(model, declaration, (name, frame) => {
    objective = {
      name,
      place: model.program.sources.place(id),
      sense,
      body: asExpression(finite(evaluateOperand(body, frame), body)),
    };
    return true;
  });
  return objective;
}

/** Writes a model out. Of several objectives the first is taken. */
export function buildProblem(model: Model): Problem {
  const { statements, sources } = model.program;
  const [variables, constraints, pairs]: [Variable[], Constraint[], Pair[]] = [[], [], []];
  const declared = [...model.entities.values()].filter(({ declaration }) => declaration.kind === 'var');
  for (const { declaration } of declared) {
    if (declaration.definition && declaration.restrictions.length + declaration.flags.length > 0) {
      throw unsupported(
        declaration.id,
        'A defined variable with bounds or integrality',
        'Write an ordinary variable and an equation.',
      );
    }
  }
  const unknowns = declared.filter(({ declaration }) => !declaration.definition);
  const rows = statements.filter((statement): statement is ConstraintDeclaration => statement.kind === 'constraint');
  requireRoom(
    model,
    unknowns.map(({ declaration }) => declaration),
    LIMITS.variables,
    'variables',
  );
  requireRoom(model, rows, LIMITS.rows, 'constraints');
  const sets = new Map<number, SosSet>();
  for (const entity of unknowns) addVariables(model, entity, variables, sets);
  let objective: Objective | undefined;
  for (const statement of statements) if (statement.kind === 'objective') objective ??= objectiveOf(model, statement);
  for (const declaration of rows) {
    const { relation, complement } = declaration;
    const place = sources.place(declaration.id);
    forEachRow(model, declaration, (name, frame) => {
      if (complement) pairs.push({ name, place, ...pairOf(relation, complement, frame) });
      else constraints.push({ name, place, ...rowOf(relation, frame) });
    });
  }
  return withSos1({ variables, objective, constraints, pairs }, [...sets.values()]);
}
