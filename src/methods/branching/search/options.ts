export const NODE_LIMIT = {
  type: 'integer',
  default: 1e9,
  min: 1,
  max: 1e9,
  label: 'Most nodes',
  help: 'The search stops after expanding this many, with its incumbent and its bound.',
} as const;
