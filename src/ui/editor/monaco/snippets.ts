/** What a statement can begin with. `${1:x}` is a field that Tab moves to. */
export const SNIPPETS = [
  { label: 'var', detail: 'a variable', text: 'var ${1:x} >= ${2:0};' },
  { label: 'var {}', detail: 'indexed variables', text: 'var ${1:x} {${2:i} in ${3:1..n}} >= ${4:0};' },
  { label: 'param', detail: 'a parameter', text: 'param ${1:a} := ${2:1};' },
  { label: 'set', detail: 'a set', text: 'set ${1:I} := ${2:1..n};' },
  { label: 'minimize', detail: 'an objective', text: 'minimize ${1:f}: $2;' },
  { label: 'maximize', detail: 'an objective', text: 'maximize ${1:f}: $2;' },
  { label: 'subject to', detail: 'a constraint', text: 'subject to ${1:c}: ${2:x} <= ${3:0};' },
  { label: 'pair', detail: '0 ≤ G ⊥ H ≥ 0', text: 'subject to ${1:p}: 0 <= ${2:G} complements ${3:H} >= 0;' },
  {
    label: 'pair {}',
    detail: 'indexed pairs',
    text: 'subject to ${1:p} {${2:i} in ${3:1..n}}: 0 <= ${4:x}[$2] complements ${5:y}[$2] >= 0;',
  },
  {
    label: 'pair with two bounds',
    detail: 'l ≤ G ≤ u ⊥ H',
    text: 'subject to ${1:p}: ${2:0} <= ${3:G} <= ${4:1} complements ${5:H};',
  },
  { label: 'let', detail: 'a starting value', text: 'let ${1:x} := ${2:1};' },
] as const;
