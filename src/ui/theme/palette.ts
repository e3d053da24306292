import { useAppearance, type Appearance } from './appearance.ts';

function readPalette() {
  const style = getComputedStyle(document.documentElement);
  const token = (name: string) => style.getPropertyValue(`--${name}`).trim();
  // A minifier may shorten a colour, and Monaco reads only the long form.
  const colour = (name: string) => token(name).replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  const colours = <Name extends string>(names: readonly Name[], prefix = '') =>
    Object.fromEntries(names.map((name) => [name, colour(prefix + name)])) as Record<Name, string>;
  return {
    ...colours(['paper', 'ground', 'wash', 'rule', 'ink', 'muted', 'contour', 'lit']),
    ...colours(['holds', 'fails', 'undecided', 'accepted', 'rejected', 'trust', 'descent', 'probe']),
    pieces: [1, 2, 3, 4].map((k) => colour(`piece-${k}`)),
    classes: colours(['S', 'B', 'M', 'A', 'C', 'W'], 'class-'),
    fonts: { sans: token('sans'), serif: token('serif'), mono: token('mono') },
    /** Multiplies line widths and type sizes. */
    scale: Number(token('scale')),
  };
}

export type Palette = ReturnType<typeof readPalette>;

const known = new WeakMap<Appearance, Palette>();

/** The tokens of tokens.css as values, for what CSS cannot reach: Plotly, Monaco, a canvas, an exported figure. */
export function usePalette(): Palette {
  return useAppearance((appearance) => {
    const palette = known.get(appearance) ?? readPalette();
    known.set(appearance, palette);
    return palette;
  });
}
