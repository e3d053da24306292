/** What a problem can be written as. The page lists these without loading the writers. */
export const EXPORT_FORMATS = {
  mod: { title: 'AMPL', extension: 'mod' },
  nl: { title: 'NL', extension: 'nl' },
  lp: { title: 'CPLEX LP', extension: 'lp' },
  mps: { title: 'MPS', extension: 'mps' },
  'fixed-mps': { title: 'fixed MPS', extension: 'mps' },
  pyomo: { title: 'a Pyomo script', extension: 'py' },
  jump: { title: 'a JuMP script', extension: 'jl' },
} as const;

export type ExportFormat = keyof typeof EXPORT_FORMATS;

export const isExportFormat = (name: string): name is ExportFormat => Object.hasOwn(EXPORT_FORMATS, name);
