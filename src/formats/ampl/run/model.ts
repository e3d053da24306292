import type { Expression } from '../../../model/expression.ts';
import type { Program } from '../syntax/parser.ts';
import { isQuantity, type Quantity, type Term } from '../syntax/tree.ts';
import { Budget } from './budget.ts';
import type { Key, Member, TupleSet } from './sets.ts';

/** A number, a symbol, or an expression that holds variables. */
export type Value = Member | Expression;

/** A set, parameter or variable, with what is known of it so far. */
export class Entity {
  /** From data and `let`. */
  readonly given = new Map<Key, Member | TupleSet>();
  /** Which of those came from `let`, and so may be given again. */
  readonly assigned = new Set<Key>();
  /** Worked out when first needed, and forgotten when something that it rests on changes. */
  readonly computed = new Map<Key, Value | TupleSet>();
  /** A variable's place in the problem, or what a defined variable stands for. */
  readonly expressions = new Map<Key, Value>();
  readonly fixed = new Set<Key>();
  readonly dependents = new Set<Entity>();
  /** A variable's SOS1 set, by its suffix `sosno`. */
  readonly sosNumbers = new Map<Key, number>();
  dataDefault?: Member;

  constructor(readonly declaration: Quantity) {}

  get name(): string {
    return this.declaration.id.name;
  }
}

/** A program being run. */
export class Model {
  readonly entities = new Map<string, Entity>();
  readonly budget = new Budget();
  /** Checks that wait until all the data are in. */
  readonly checks: (() => void)[] = [];
  /** How many definitions are being worked out, one inside another. */
  depth = 0;
  /** The values of set expressions that use no outer index, and the entities that were read for them. */
  readonly constantSets = new Map<Term, TupleSet>();
  readonly readForSets = new Set<Entity>();
  setsUnderWay = 0;

  constructor(readonly program: Program) {
    const { statements, references } = program;
    let next = 0;
    for (const statement of statements) {
      const entity = isQuantity(statement) ? new Entity(statement) : undefined;
      if (entity) this.entities.set(entity.name, entity);
      for (; next < references.length && references[next].start < statement.end; next++) {
        if (entity) this.entities.get(references[next].name)?.dependents.add(entity);
      }
    }
  }

  /** Forgets whatever rests on `changed`. */
  forget(changed: Entity): void {
    const stale = new Set([changed]);
    for (const entity of stale) {
      if (entity.computed.size > 0) entity.computed.clear();
      if (this.readForSets.delete(entity)) this.constantSets.clear();
      for (const dependent of entity.dependents) stale.add(dependent);
    }
    this.budget.spend(stale.size, changed.declaration.id);
  }
}

/** Where an expression is evaluated. */
export interface Frame {
  readonly model: Model;
  /** The values of the indices, by slot. */
  readonly dummies: Member[];
  /** Where the outermost index that has been read is declared. */
  outermost: number;
  /** A variable is an unknown in a row, its current value in a command, and a mistake in a parameter, set or bound. */
  readonly variables: 'unknowns' | 'values' | 'barred';
}

export const frameOf = (model: Model, variables: Frame['variables']): Frame => ({
  model,
  dummies: [],
  outermost: Infinity,
  variables,
});
