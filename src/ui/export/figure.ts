import { useEffect } from 'react';
import { create } from 'zustand';

/** A plot as a file of its own: overlays included, colours as values, `width` and `height` on its root. */
export type DrawFigure = () => Promise<string> | string;

export const useFigure = create<{ readonly drawSvg?: DrawFigure }>(() => ({}));

/** Offers the plot on show to the Export menu, for as long as the calling component is mounted. */
export function useFigureExport(drawSvg: DrawFigure): void {
  useEffect(() => {
    useFigure.setState({ drawSvg });
    return () => useFigure.setState((offered) => (offered.drawSvg === drawSvg ? { drawSvg: undefined } : offered));
  }, [drawSvg]);
}
