import type { Expression } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';
import { familiesOf, referencesOf, type Family, type Member } from './families.ts';
import { identifier, Namespace } from './names.ts';
import { Printer, wrapped, type Dialect } from './printer.ts';
import { expressionsOf, nodesToName } from './shared-nodes.ts';

/** What the scripts of Pyomo and JuMP have in common: names that the language takes, and a printer that uses them. */
export class Script {
  readonly families: readonly Family[];
  readonly printer: Printer;
  private readonly names: Namespace;

  constructor(
    private readonly problem: Problem,
    dialect: Dialect,
    reserved: readonly string[],
    refer: (family: Family, member: Member) => string,
  ) {
    this.names = new Namespace(reserved);
    this.families = familiesOf(problem.variables, this.names);
    this.printer = new Printer(dialect, referencesOf(this.families, refer));
  }

  nameOf({ name }: { name: string }): string {
    return this.names.claim(identifier(name));
  }

  /** Shared expressions, and whole rows that are constant, which these languages would take for plain numbers. */
  definitions(spell: (name: string) => string, state: (name: string, text: string) => string): string[] {
    const roots = expressionsOf(this.problem);
    const nodes: Expression[] = [...nodesToName(roots), ...new Set(roots.filter(({ op }) => op === 'constant'))];
    return nodes.map((node, k) => {
      const name = spell(this.names.claim(`e${k + 1}`));
      return state(name, this.printer.define(node, name));
    });
  }
}

/** Paragraphs of statements, with long ones broken inside their brackets. */
export const paragraphs = (...parts: (readonly string[])[]): string =>
  parts
    .map((statements) => statements.map((statement) => `${wrapped(statement, '    ')}\n`).join(''))
    .filter(Boolean)
    .join('\n');
