import { useLayoutEffect, useRef } from 'react';
import { create } from 'zustand';
import { afterOpening } from '../store/opening.ts';
import type * as Katex from './katex.ts';

const useKatex = create<Partial<typeof Katex>>(() => ({}));

interface Props {
  /** Pass whatever a user wrote through `texName` or `texText` first. */
  readonly children: string;
  readonly block?: boolean;
  /** Shown until KaTeX has loaded. */
  readonly fallback?: string;
}

export function Tex({ children, block = false, fallback = '' }: Props) {
  const ref = useRef<HTMLSpanElement>(null);
  const { typeset } = useKatex();
  useLayoutEffect(() => {
    if (!ref.current) return;
    if (typeset) return typeset(children, ref.current, block);
    ref.current.textContent = fallback;
    afterOpening()
      .then(() => import('./katex.ts'))
      .then(({ typeset }) => useKatex.setState({ typeset }), reportError);
  }, [typeset, children, block, fallback]);
  return <span ref={ref} className={block ? 'tex block' : 'tex'} />;
}
