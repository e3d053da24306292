import { BiactiveError } from '../../model/errors.ts';
import { loadPlotly } from './load-plotly.ts';

const SVG = 'http://www.w3.org/2000/svg';
const PARTS = '.js-plotly-plot, svg[data-figure], canvas[data-figure], [data-figure-text]';
const PAINT = ['fill', 'fill-opacity', 'fill-rule', 'stroke', 'stroke-width', 'stroke-opacity', 'stroke-dasharray'];
const FINISH = ['stroke-linecap', 'stroke-linejoin', 'opacity', 'paint-order', 'visibility', 'shape-rendering'];
const TYPE = ['font-size', 'font-style', 'font-weight', 'text-anchor', 'dominant-baseline'];
const MARGIN = 8;
/** A file cannot reach the page's own fonts. These are about as wide. */
const FONTS = "'Source Sans 3', Calibri, Carlito, Arial, 'Liberation Sans', sans-serif";

function element(name: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  return made;
}

/** One SVG file of a tab: its charts and whatever is marked `data-figure` or `data-figure-text`, each in its place. */
export async function figureOf(root: HTMLElement | null): Promise<string> {
  const parts = [...(root?.querySelectorAll(PARTS) ?? [])].filter((part) => part.getBoundingClientRect().width > 0);
  if (!root || parts.length === 0) throw new BiactiveError('input', 'This tab has no figure. Choose one with a plot.');
  const boxes = parts.map((part) => part.getBoundingClientRect());
  const [left, top] = [Math.min(...boxes.map(({ x }) => x)) - MARGIN, Math.min(...boxes.map(({ y }) => y)) - MARGIN];
  const width = Math.ceil(Math.max(...boxes.map(({ right }) => right)) + MARGIN - left);
  const height = Math.ceil(Math.max(...boxes.map(({ bottom }) => bottom)) + MARGIN - top);

  const figure = element('svg', { width, height, viewBox: `0 0 ${width} ${height}` });
  const title = element('title', {});
  title.textContent = root.querySelector('[role=img]')?.getAttribute('aria-label') ?? 'Plot';
  const content = element('g', { transform: `translate(${-left} ${-top})` });
  content.append(...(await Promise.all(parts.map((part, k) => copyOf(part, boxes[k])))).flat());
  for (const text of content.querySelectorAll('text')) text.style.fontFamily = FONTS;
  const paper = getComputedStyle(root).getPropertyValue('--paper');
  figure.append(title, element('rect', { width, height, fill: paper }), content);
  return new XMLSerializer().serializeToString(figure);
}

async function copyOf(part: Element, { x, y, width, height }: DOMRect): Promise<Element[]> {
  if (part.hasAttribute('data-figure-text')) return linesOf(part);
  if (part instanceof HTMLCanvasElement) return [element('image', { x, y, width, height, href: part.toDataURL() })];
  const copy = part instanceof SVGElement ? withStyles(part) : await chartOf(part as HTMLElement, width, height);
  for (const [key, value] of Object.entries({ x, y, width, height })) copy.setAttribute(key, String(value));
  return [copy];
}

async function chartOf(chart: HTMLElement, width: number, height: number): Promise<Element> {
  const url = await (await loadPlotly([])).toImage(chart, { format: 'svg', width, height });
  const text = decodeURIComponent(url.slice(url.indexOf(',') + 1));
  return new DOMParser().parseFromString(text, 'image/svg+xml').documentElement;
}

/** A file has no style sheet, so each element carries what it does not inherit. */
function withStyles(source: SVGElement, inherited?: CSSStyleDeclaration): SVGElement {
  const copy = source.cloneNode(false) as SVGElement;
  const style = getComputedStyle(source);
  for (const name of ['class', 'style']) copy.removeAttribute(name);
  for (const name of [...PAINT, ...FINISH, ...TYPE]) {
    const value = style.getPropertyValue(name);
    const differs = name === 'opacity' ? value !== '1' : value !== inherited?.getPropertyValue(name);
    if (differs || copy.hasAttribute(name)) copy.setAttribute(name, value.replace(/url\("(#.*)"\)/, 'url($1)'));
  }
  for (const child of source.childNodes)
    copy.append(child instanceof SVGElement ? withStyles(child, style) : child.cloneNode());
  return copy;
}

/** Text from the page, broken where the page breaks it. */
function linesOf(source: Element): Element[] {
  const { color, fontSize, fontWeight } = getComputedStyle(source);
  const font = { fill: color, 'font-size': fontSize, 'font-weight': fontWeight };
  const lines: { x: number; y: number; right: number; words: string[] }[] = [];
  const walker = document.createTreeWalker(source, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    for (const { 0: word, index } of (node.textContent ?? '').matchAll(/\S+/g)) {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const { x, right, top, height } = range.getBoundingClientRect();
      const y = top + 0.75 * height;
      const line = lines.at(-1);
      if (line && Math.abs(line.y - y) < height / 2) Object.assign(line, { right, words: [...line.words, word] });
      else lines.push({ x, y, right, words: [word] });
    }
  }
  // A viewer without the page's font must still fit each line in its place.
  return lines.map(({ x, y, right, words }) =>
    Object.assign(element('text', { x, y, textLength: right - x, lengthAdjust: 'spacingAndGlyphs', ...font }), {
      textContent: words.join(' '),
    }),
  );
}
