export const T = {
  varRelax: 0,
  rowRelax: 1e-10,
  warmMu: 1e-4,
  warmPush: 1,
  warmZ: 1,
  trace: 0,
  factors: 0,
  log: (..._: unknown[]) => {},
};
