import type { Palette } from '../../theme/palette.ts';
import { editor } from './bundle.ts';

const NAME = 'biactive';

export function applyTheme(
  { paper, ink, muted, wash, rule, lit, holds, fails, classes, pieces }: Palette,
  isDark: boolean,
): void {
  const token = (name: string, colour: string, fontStyle = '') => ({
    token: name,
    foreground: colour.slice(1),
    fontStyle,
  });
  editor.defineTheme(NAME, {
    base: isDark ? 'vs-dark' : 'vs',
    inherit: true,
    rules: [
      token('', ink),
      token('comment', muted),
      token('keyword', classes.B),
      token('function', classes.B),
      token('pair', classes.B, 'bold'),
      token('number', holds),
      token('string', holds),
    ],
    colors: {
      'editor.background': paper,
      'editor.foreground': ink,
      'editor.lineHighlightBackground': `${wash}80`,
      'editor.lineHighlightBorder': `${wash}00`,
      'editor.findMatchHighlightBackground': lit,
      ...Object.fromEntries([1, 2, 3].map((depth) => [`editorBracketHighlight.foreground${depth}`, ink])),
      'editorLineNumber.foreground': muted,
      'editorLineNumber.activeForeground': ink,
      'editorError.foreground': fails,
      'editorWarning.foreground': pieces[1],
      'editorInfo.foreground': muted,
      'editorWidget.background': paper,
      'editorWidget.border': rule,
      'scrollbar.shadow': `${paper}00`,
    },
  });
  editor.setTheme(NAME);
}
