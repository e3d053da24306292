/** What an arc offered to the node at its head. */
export interface OfferedLabel {
  readonly arc: number;
  readonly passengers: number;
  readonly battery: number;
  /** `flat`: the battery does not last the arc. */
  readonly fate: 'kept' | 'dropped' | 'flat';
}

/** One step on a time-space network. Arcs and nodes are positions in the question's network. */
export interface RoutingPicture {
  /** The arcs of each aircraft that has a route, in order. */
  readonly routes: readonly (readonly number[])[];
  /** In place of routes: how many aircraft a fractional solution puts on each arc that it uses. */
  readonly flow?: readonly (readonly [arc: number, aircraft: number])[];
  /** Arcs of which no aircraft can take all. */
  readonly cut?: readonly number[];
  /** The first and the last node of a stretch whose use of energy is limited. */
  readonly window?: readonly [number, number];
  /** The arcs that a repair took out of one route, and those that it put in. */
  readonly repair?: {
    readonly aircraft: number;
    readonly before: readonly number[];
    readonly after: readonly number[];
  };
  readonly labels?: readonly OfferedLabel[];
  /** The node that the step is about. */
  readonly at?: number;
}
