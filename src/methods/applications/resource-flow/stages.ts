import { BiactiveError } from '../../../model/errors.ts';
import { columnsOf } from '../../../model/questions/air-taxi/model.ts';
import type { ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import { stateNetwork } from './battery-states.ts';
import { byAircraft } from './by-aircraft.ts';
import { byStates } from './by-states.ts';
import type { Formulation } from './formulation.ts';
import type { ResourceFlowOptions } from './method.ts';

/** One tree search. The next begins if it ends without a proof, and keeps its plan and its bound. */
export interface Stage {
  readonly form: Formulation;
  readonly nodeLimit?: number;
  /** A sentence that introduces it. */
  readonly opening?: string;
}

/** Up to this many binaries, lazy cuts cost next to nothing. */
const FEW_BINARIES = 300;
const MOVES = { few: 20_000, most: 200_000 };
const NODES = { cuts: 15, withoutBatteries: 50 };

/** Cuts do well where batteries seldom bind, and states where they bind so often that few levels differ. */
export function* stagesOf(question: ResourceFlow, { mode, strengthen }: ResourceFlowOptions): Generator<Stage> {
  const { nodes, arcs } = question;
  const cuts = () => byAircraft(question, strengthen);
  if (mode === 'cuts') return yield { form: cuts() };
  if (mode === 'exact' && columnsOf(question).binaries <= FEW_BINARIES) yield { form: cuts(), nodeLimit: NODES.cuts };

  const small = stateNetwork(question, MOVES.few);
  if (mode === 'exact' && !small)
    yield {
      form: byStates(
        question,
        { states: nodes.length, moves: arcs.map(({ from, to }, arc) => ({ from, to, arc })) },
        strengthen,
      ),
      nodeLimit: NODES.withoutBatteries,
      opening: 'First the whole fleet is one flow without batteries. That gives a bound, and routes to repair.',
    };
  const network = small ?? stateNetwork(question, MOVES.most);
  if (mode === 'states' && !network)
    throw new BiactiveError('limit', 'The battery states are too many to list. The mode exact does without them.');
  yield network
    ? {
        form: byStates(question, network, strengthen),
        opening: `The ${nodes.length} nodes are split by the battery into ${network.states} states. No route through those runs flat, so this search needs no cuts.`,
      }
    : { form: cuts(), opening: 'Now each aircraft has a flow of its own, and the batteries come in as cuts.' };
}
