import type { Engines } from '../../engines/engines.ts';
import type { Work } from '../../numerics/clock.ts';
import { total } from '../../numerics/dense/matrix.ts';
import { blocksOf, findPins, type Block, type Pin } from './blocks.ts';
import { ConeProgram } from './cone-program.ts';
import type { Linearisation } from './cone.ts';
import { branchBlocks, descentOf, namedMultipliers, obstacleOf, type ByBlock } from './evidence.ts';
import { searchBranches, type BranchOutcome, type Cover } from './search-branches.ts';
import { searchMultipliers } from './search-multipliers.ts';
import type { Limits, Undecided } from './search.ts';
import { untied } from './untie.ts';
import type { BranchBlock, Descent, MultiplierClass, Multipliers, Obstacle } from './verdict.ts';

export type ClassFinding =
  | { readonly holds: true; readonly residual: number; readonly witness: Multipliers }
  | { readonly holds: false; readonly residual: number; readonly obstacles?: readonly Obstacle[] }
  | Undecided;

export type BranchFinding = (
  | { readonly holds: true; readonly residual: number; readonly branches?: readonly BranchBlock[] }
  | { readonly holds: false; readonly residual: number; readonly descent: Descent }
  | Undecided
) & { readonly strong?: ClassFinding };

/** A longer list is left out. */
const MOST_OBSTACLES = 64;
/** Nodes, beyond those of one dive. */
const SHORT_SEARCH = 32;

const worstResidual = (covers: ByBlock<readonly Cover[]>) =>
  total(covers.map(([, own]) => own.reduce((most, cover) => Math.max(most, cover.residual), 0)));

/** Decides classes at one point block by block. Residuals add up over the blocks. */
export class Examination {
  private readonly pins: readonly Pin[];
  private programs: ByBlock<ConeProgram> = [];

  constructor(
    private readonly at: Linearisation,
    private readonly engines: Engines,
    private readonly limits: Limits,
  ) {
    this.pins = findPins(at.cone);
    this.divide(true);
  }

  /** B, and S as far as the roots of its searches show it. */
  *branches(): Work<BranchFinding> {
    const outcomes: (readonly [Block, BranchOutcome])[] = [];
    for (const [block, program] of this.programs) outcomes.push(...(yield* this.searchBlock(block, program)));
    const strong = this.strongRefuted(outcomes);

    const escapes = outcomes.flatMap(([block, own]) =>
      own.holds === false ? [[block, { direction: own.escape.direction, zeros: own.zeros }] as const] : [],
    );
    if (escapes.length > 0) {
      const descent = descentOf(this.at, escapes);
      return { holds: false, residual: -descent.slope, descent, strong };
    }
    for (const [, outcome] of outcomes) if (outcome.holds === null) return { ...outcome, strong };

    const covers = outcomes.map(([block, own]) => [block, own.holds ? own.covers : []] as const);
    const residual = worstResidual(covers);
    if (residual > this.at.tolerance && this.programs.length > 1) {
      this.divide(false);
      return yield* this.branches();
    }
    const branches = branchBlocks(this.at, this.pins, covers);
    if (branches?.length !== 1) return { holds: true, residual, branches, strong };
    return {
      holds: true,
      residual,
      branches,
      strong: { holds: true, residual, witness: branches[0].nodes[0].multipliers },
    };
  }

  *multipliers(name: MultiplierClass): Work<ClassFinding> {
    const balances = [];
    let open: Undecided | undefined;
    for (const [block, program] of this.programs) {
      const outcome = yield* searchMultipliers(program, name, this.limits);
      if (outcome.holds) balances.push({ block, ...outcome.balance });
      else if (outcome.holds === null) open = outcome;
      else {
        const { refutations } = outcome;
        const residual = refutations.reduce((least, own) => Math.min(least, own.residual), Infinity);
        if (refutations.length > MOST_OBSTACLES) return { holds: false, residual };
        return { holds: false, residual, obstacles: refutations.map((own) => obstacleOf(this.at, block, own)) };
      }
    }
    if (open) return open;
    const residual = total(balances.map((own) => own.residual));
    if (residual > this.at.tolerance && this.programs.length > 1) {
      this.divide(false);
      return yield* this.multipliers(name);
    }
    const parts = balances.map(({ block, multipliers }) => [block, multipliers] as const);
    return { holds: true, residual, witness: namedMultipliers(this.at, this.pins, parts) };
  }

  dispose(): void {
    for (const [, program] of this.programs) program.dispose();
  }

  /** Blocks that each meet the tolerance, but not together, have to be taken as one. */
  private divide(apart: boolean): void {
    this.dispose();
    const [rows, columns] = [new Set(this.pins.map(({ row }) => row)), new Set(this.pins.map(({ column }) => column))];
    this.programs = blocksOf(this.at.cone, { rows, columns }, apart).map((block) => [block, this.programOn(block)]);
  }

  private programOn({ cone }: Block): ConeProgram {
    return new ConeProgram(cone, this.at.tolerance, this.engines, this.limits.clock);
  }

  /** A short search; failing that, the block untied; failing that, the long search. */
  private *searchBlock(block: Block, program: ConeProgram): Work<ByBlock<BranchOutcome>> {
    const nodeLimit = Math.min(this.limits.nodeLimit, SHORT_SEARCH + 2 * block.corners.length);
    const short = yield* searchBranches(program, { ...this.limits, nodeLimit });
    if (short.holds !== null || short.reason.kind !== 'limit') return [[block, short]];
    const loose = untied(block, program);
    const parts = loose && (yield* this.searchParts(loose.parts));
    if (!loose || !parts) return [[block, yield* searchBranches(program, this.limits)]];
    const fixed: Cover = { kind: 'multipliers', multipliers: loose.fixed, residual: 0, held: new Map() };
    return [[block, { holds: true, covers: [fixed], relaxed: short.relaxed }], ...parts];
  }

  /** Parts can prove B of their block, but refute nothing. */
  private *searchParts(parts: readonly Block[]): Work<ByBlock<BranchOutcome> | undefined> {
    const covers: [Block, readonly Cover[]][] = [];
    for (const part of parts) {
      const program = this.programOn(part);
      try {
        const outcome = yield* searchBranches(program, this.limits);
        if (!outcome.holds) return undefined;
        covers.push([part, outcome.covers]);
      } finally {
        program.dispose();
      }
    }
    if (worstResidual(covers) > this.at.tolerance) return undefined;
    return covers.map(([part, own]) => [part, { holds: true, covers: own }]);
  }

  private strongRefuted(outcomes: ByBlock<BranchOutcome>): ClassFinding | undefined {
    for (const [block, { relaxed }] of outcomes) {
      if (!relaxed) continue;
      const obstacle = obstacleOf(this.at, block, { ...relaxed, regions: block.corners.map(() => '++') });
      return { holds: false, residual: relaxed.residual, obstacles: [obstacle] };
    }
    return undefined;
  }
}
