import { memo } from 'react';
import Markdown, { type Components } from 'react-markdown';
import remarkMath from 'remark-math';
import { Tex } from '../components/Tex.tsx';

const PLUGINS = [remarkMath];

const Heading: Components['h1'] = ({ children }) => <h4>{children}</h4>;

// The text may be a stranger's. HTML in it stays text, nothing is fetched, and a link shows where it leads.
const COMPONENTS: Components = {
  code({ className = '', children }) {
    if (!className.includes('language-math') || typeof children !== 'string') return <code>{children}</code>;
    return (
      <Tex block={!className.includes('math-inline')} fallback={children}>
        {children}
      </Tex>
    );
  },
  pre: ({ children }) => <div className="lesson-display">{children}</div>,
  img: ({ alt }) => alt,
  a({ href = '', children }) {
    if (!/^https?:\/\//i.test(href) || !URL.canParse(href)) return children;
    return (
      <a href={href} target="_blank" rel="noreferrer">
        {children} <span className="muted small">({new URL(href).host})</span>
      </a>
    );
  },
  h1: Heading,
  h2: Heading,
  h3: Heading,
};

/** Markdown with maths between dollar signs. */
export const Prose = memo(function Prose({ children }: { readonly children: string }) {
  return (
    <div className="prose lesson-prose">
      <Markdown remarkPlugins={PLUGINS} components={COMPONENTS}>
        {children}
      </Markdown>
    </div>
  );
});
