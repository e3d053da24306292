import { Fragment } from 'react';
import { Tex } from '../components/Tex.tsx';
import type { Line } from './notation.ts';

export function Words({ line }: { readonly line: Line }) {
  return line.map((part, k) =>
    typeof part === 'string' ? (
      <Fragment key={k}>{part}</Fragment>
    ) : (
      <Tex key={k} block={part.block}>
        {part.tex}
      </Tex>
    ),
  );
}

export function Lines({ lines }: { readonly lines: readonly Line[] }) {
  return lines.map((line, k) => (
    <p key={k} className="verdict-line">
      <Words line={line} />
    </p>
  ));
}
