/** For each variable: AT_LOWER, AT_UPPER or BASIC. */
export type Basis = Uint8Array;
export const [AT_LOWER, AT_UPPER, BASIC] = [0, 1, 2];
