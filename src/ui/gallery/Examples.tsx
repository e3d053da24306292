import { useState } from 'react';
import { documentOfExample, PHENOMENA, type Example } from '../../gallery/examples/example.ts';
import { EXAMPLES, SHELVES } from '../../gallery/examples/examples.ts';
import { Button } from '../components/Button.tsx';
import { openDocument } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import { NO_FILTER, passes, type Filter } from './filter.ts';
import { Thumbnail } from './Thumbnail.tsx';

const CLASSES = [...new Set(EXAMPLES.map((example) => example.class))].sort((a, b) => a.localeCompare(b, 'en'));

/** Keeps a point such as (0, 1) on one line. */
const unbroken = (text: string) => text.replace(/\([^)]*\)/g, (point) => point.replaceAll(' ', '\u00a0'));

export function Examples({ onOpened }: { onOpened(): void }) {
  const [filter, setFilter] = useState(NO_FILTER);
  const shelves = SHELVES.map(({ title, examples }) => ({
    title,
    examples: examples.filter((example) => passes(example, filter)),
  })).filter(({ examples }) => examples.length > 0);
  const count = shelves.flatMap(({ examples }) => examples).length;

  function open(example: Example): void {
    openDocument(documentOfExample(example));
    notify({ text: unbroken(example.notice), lasting: true, banner: true, until: 'edit' });
    onOpened();
  }

  return (
    <>
      <div className="gallery-filters">
        <input
          type="search"
          aria-label="Search the examples"
          placeholder="Search"
          data-autofocus
          value={filter.words}
          onChange={({ target }) => setFilter({ ...filter, words: target.value })}
        />
        <Choice name="phenomenon" label="Phenomenon" choices={PHENOMENA} filter={filter} onFilter={setFilter} />
        <Choice name="class" label="Class" choices={CLASSES} filter={filter} onFilter={setFilter} />
        <p className="small muted" role="status">
          {count} of {EXAMPLES.length}
        </p>
      </div>
      <div className="gallery-shelves">
        {shelves.map(({ title, examples }) => (
          <section key={title}>
            <h3>{title}</h3>
            <ul>
              {examples.map((example) => (
                <Card key={example.id} example={example} onOpen={() => open(example)} />
              ))}
            </ul>
          </section>
        ))}
        {count === 0 && (
          <div className="gallery-none">
            <p className="muted">No example fits all of that.</p>
            <Button onClick={() => setFilter(NO_FILTER)}>Show all</Button>
          </div>
        )}
      </div>
    </>
  );
}

interface ChoiceProps {
  readonly name: 'phenomenon' | 'class';
  readonly label: string;
  readonly choices: readonly string[];
  readonly filter: Filter;
  onFilter(filter: Filter): void;
}

function Choice({ name, label, choices, filter, onFilter }: ChoiceProps) {
  const countOf = (choice: string) =>
    EXAMPLES.filter((example) => passes(example, { ...filter, [name]: choice })).length;
  return (
    <select
      aria-label={label}
      value={filter[name]}
      onChange={({ target }) => onFilter({ ...filter, [name]: target.value })}
    >
      <option value="">Any {name}</option>
      {choices.map((choice) => (
        <option key={choice} value={choice}>
          {choice} ({countOf(choice)})
        </option>
      ))}
    </select>
  );
}

function Card({ example, onOpen }: { example: Example; onOpen(): void }) {
  return (
    <li className="gallery-card">
      <Thumbnail example={example} />
      <h4>
        <button type="button" onClick={onOpen}>
          {example.title}
        </button>
      </h4>
      <p className="small">{unbroken(example.notice)}</p>
      <p className="gallery-credit muted">
        {example.class} · {example.method ?? 'auto'} · <cite>{example.source}</cite>
      </p>
    </li>
  );
}
