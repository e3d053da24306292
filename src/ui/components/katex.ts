import katex from 'katex';
import 'katex/dist/katex.min.css';

/** Nothing is trusted: no links, images or HTML, and macros and sizes are bounded. */
export function typeset(tex: string, element: HTMLElement, displayMode: boolean): void {
  try {
    katex.render(tex, element, { displayMode, trust: false, strict: 'ignore', maxSize: 10, maxExpand: 1000 });
  } catch {
    element.textContent = tex;
  }
}
