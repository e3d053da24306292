import type { NodeMark, Step } from '../../steps.ts';

export type Mark = Omit<NodeMark, 'id' | 'parent'>;

/** A larger tree is not drawn. */
const MOST_NODES = 120;

/** A small tree for the steps to show while it grows. A node is named by the turns that lead to it. */
export class Sketch {
  private readonly nodes = new Map<string, NodeMark>();

  /** Adds the node below its parent, which must be there, or changes what is said of it. */
  put(turns: readonly number[], mark: Mark): void {
    if (this.nodes.size > MOST_NODES) return;
    const place = { id: this.nodes.size, parent: turns.length > 0 ? this.at(turns.slice(0, -1))?.id : undefined };
    this.nodes.set(turns.join(), { ...(this.at(turns) ?? place), ...mark });
  }

  /** As it stands, with the way to one node lit. */
  picture(turns: readonly number[]): Step['tree'] {
    return this.nodes.size > MOST_NODES ? undefined : { nodes: [...this.nodes.values()], marked: this.at(turns)?.id };
  }

  at(turns: readonly number[]): NodeMark | undefined {
    return this.nodes.get(turns.join());
  }
}
