import { FUNCTIONS, KEYWORDS, PASSED_OVER } from '../../../formats/ampl/syntax/vocabulary.ts';
import { languages } from './bundle.ts';

export const AMPL = 'ampl';

languages.register({ id: AMPL });

languages.setLanguageConfiguration(AMPL, {
  comments: { lineComment: '#', blockComment: ['/*', '*/'] },
  brackets: [
    ['(', ')'],
    ['[', ']'],
    ['{', '}'],
  ],
  autoClosingPairs: ['()', '[]', '{}'].map(([open, close]) => ({ open, close })),
  wordPattern: /[\p{L}_][\p{L}\d_]*|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/u,
});

languages.setMonarchTokensProvider(AMPL, {
  unicode: true,
  keywords: [...KEYWORDS, ...PASSED_OVER],
  functions: [...FUNCTIONS.keys()],
  tokenizer: {
    root: [
      [/#.*/, 'comment'],
      [/\/\*/, 'comment', '@comment'],
      [/'[^']*'|"[^"]*"/, 'string'],
      [/complements\b|[⊥⟂]/, 'pair'],
      [/s\.t\.|subj(?:ect)?\s+to\b/, 'keyword'],
      [
        /[\p{L}_][\p{L}\d_]*(?=\s*\()/u,
        { cases: { '@functions': 'function', '@keywords': 'keyword', '@default': '' } },
      ],
      [/[\p{L}_][\p{L}\d_]*/u, { cases: { '@keywords': 'keyword', '@default': '' } }],
      [/\.\./, ''],
      [/(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+]?\d+)?/, 'number'],
    ],
    comment: [
      [/\*\//, 'comment', '@pop'],
      [/[^*]+|\*/, 'comment'],
    ],
  },
});
