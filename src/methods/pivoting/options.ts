export const pivotLimit = (help: string) =>
  ({ type: 'integer', default: 1e6, min: 1, max: 1e9, label: 'Pivot limit', help }) as const;
