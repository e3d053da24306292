import type { Engines } from '../../engines/engines.ts';
import type { Work } from '../../numerics/clock.ts';
import { blocksOf, findPins, type Block, type Pin } from './blocks.ts';
import { ConeProgram } from './cone-program.ts';
import type { Linearisation } from './cone.ts';
import { descentOf, namedMultipliers, obstacleOf, pairName, type ByBlock } from './evidence.ts';
import { searchBranches, type BranchOutcome, type Cover } from './search-branches.ts';
import { searchMultipliers } from './search-multipliers.ts';
import type { Limits, Undecided } from './search.ts';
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

/** Longer lists of evidence are left out. */
const MOST = { obstacles: 64, covers: 256 };

const total = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);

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
    const outcomes: [Block, BranchOutcome][] = [];
    for (const [block, program] of this.programs) outcomes.push([block, yield* searchBranches(program, this.limits)]);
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
    const residual = total(covers.map(([, own]) => own.reduce((most, cover) => Math.max(most, cover.residual), 0)));
    if (residual > this.at.tolerance && this.programs.length > 1) {
      this.divide(false);
      return yield* this.branches();
    }
    const branches = this.branchBlocks(covers);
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
        if (refutations.length > MOST.obstacles) return { holds: false, residual };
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
    this.programs = blocksOf(this.at.cone, this.pins, apart).map((block) => [
      block,
      new ConeProgram(block.cone, this.at.tolerance, this.engines, this.limits.clock),
    ]);
  }

  private strongRefuted(outcomes: ByBlock<BranchOutcome>): ClassFinding | undefined {
    for (const [block, { relaxed }] of outcomes) {
      if (!relaxed) continue;
      const obstacle = obstacleOf(this.at, block, { ...relaxed, regions: block.corners.map(() => '++') });
      return { holds: false, residual: relaxed.residual, obstacles: [obstacle] };
    }
    return undefined;
  }

  /** First all the blocks that one vector serves, then each that needs branching. */
  private branchBlocks(covers: ByBlock<readonly Cover[]>): BranchBlock[] | undefined {
    const { at, pins } = this;
    const isSettled = (own: readonly Cover[]) => own.length === 1 && own[0].held.size === 0;
    const settled = covers.filter(([, own]) => isSettled(own));
    const branched = covers.filter(([, own]) => !isSettled(own));
    if (total(branched.map(([, own]) => own.length)) > MOST.covers) return undefined;
    const namesIn = (block: Block) => block.corners.map((corner) => pairName(at, corner));
    const common = {
      zero: {},
      residual: total(settled.map(([, [own]]) => own.residual)),
      multipliers: namedMultipliers(
        at,
        pins,
        settled.map(([block, [own]]) => [block, own.multipliers]),
      ),
    };
    const rest = branched.map(([block, own]) => ({
      pairs: namesIn(block),
      nodes: own.map(({ held, residual, multipliers }) => ({
        zero: Object.fromEntries([...held].map(([k, zero]) => [pairName(at, block.corners[k]), zero])),
        residual,
        multipliers: namedMultipliers(at, pins, [[block, multipliers]], false),
      })),
    }));
    return [{ pairs: settled.flatMap(([block]) => namesIn(block)), nodes: [common] }, ...rest];
  }
}
