import { create } from 'zustand';

export interface Appearance {
  readonly choice: 'system' | 'light' | 'dark';
  /** What the choice comes to. */
  readonly theme: 'light' | 'dark';
  /** Larger type and thicker lines. */
  readonly projector: boolean;
  readonly reducedMotion: boolean;
}

type Preferences = Pick<Appearance, 'choice' | 'projector'>;

const KEY = 'biactive.appearance';
const dark = matchMedia('(prefers-color-scheme: dark)');
const still = matchMedia('(prefers-reduced-motion: reduce)');

function remembered(): Preferences {
  try {
    const { choice, projector } = JSON.parse(localStorage.getItem(KEY) ?? '{}') as Partial<Preferences>;
    return { choice: choice === 'light' || choice === 'dark' ? choice : 'system', projector: projector === true };
  } catch {
    return { choice: 'system', projector: false };
  }
}

/** Marks the page first, so that whoever hears of the change reads the new tokens. */
function applied({ choice, projector }: Preferences): Appearance {
  const theme = choice === 'system' ? (dark.matches ? 'dark' : 'light') : choice;
  document.documentElement.dataset.theme = theme;
  document.documentElement.toggleAttribute('data-projector', projector);
  return { choice, theme, projector, reducedMotion: still.matches };
}

export const useAppearance = create<Appearance>(() => applied(remembered()));

/** Changes the look for this visit only. */
export const showAs = (changes: Partial<Preferences>): void =>
  useAppearance.setState((appearance) => applied({ ...appearance, ...changes }));

export function prefer(changes: Partial<Preferences>): void {
  showAs(changes);
  const { choice, projector } = useAppearance.getState();
  try {
    localStorage.setItem(KEY, JSON.stringify({ choice, projector }));
  } catch {
    // With storage blocked, the choice lasts for this visit.
  }
}

for (const query of [dark, still]) query.addEventListener('change', () => showAs({}));
