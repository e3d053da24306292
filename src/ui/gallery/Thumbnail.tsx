import { useEffect, useRef, useState } from 'react';
import type * as Gallery from '../../../workers/queries/gallery.ts';
import { documentOfExample, type Example } from '../../gallery/examples/example.ts';
import { queriesOf } from '../workers/queries.ts';

const gallery = queriesOf<typeof Gallery>('gallery');

const drawn = new Map<Example, string>();
/** One at a time: a second worker takes longer to start than a thumbnail takes to draw. */
let queue: Promise<unknown> = Promise.resolve();

/** Drawn once it scrolls into view, and then kept. */
export function Thumbnail({ example }: { example: Example }) {
  const frame = useRef<HTMLDivElement>(null);
  const [svg, setSvg] = useState(drawn.get(example));

  useEffect(() => {
    if (svg !== undefined || !frame.current) return;
    let wanted = true;
    async function draw(): Promise<void> {
      if (!wanted) return;
      const { files, ...settings } = documentOfExample(example);
      drawn.set(example, await gallery.thumbnail({ files, pool: true }, settings));
      setSvg(drawn.get(example));
    }
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      // A card still opens without its picture.
      queue = queue.then(draw).catch(() => undefined);
    });
    observer.observe(frame.current);
    return () => {
      wanted = false;
      observer.disconnect();
    };
  }, [example, svg]);

  // The SVG holds numbers and colours only.
  return <div ref={frame} className="gallery-picture" aria-hidden dangerouslySetInnerHTML={{ __html: svg ?? '' }} />;
}
