/** Why a certificate does not prove its claim. */
export class Rejection extends Error {}

export function demand(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new Rejection(reason);
}
