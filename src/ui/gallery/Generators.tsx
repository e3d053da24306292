import { useEffect, useRef, useState, type SubmitEvent } from 'react';
import type * as Queries from '../../../workers/queries/generators.ts';
import { documentOf } from '../../formats/document.ts';
import type { SourceFile } from '../../formats/source.ts';
import { resolveOptions, type Option, type OptionValue, type OptionValues } from '../../methods/options.ts';
import { faultOf } from '../../model/errors.ts';
import { Button } from '../components/Button.tsx';
import { Field } from '../methods/fields.tsx';
import { openDocument } from '../store/document.ts';
import { queriesOf } from '../workers/queries.ts';
import { useQuery } from '../workers/use-query.ts';

type Listed = ReturnType<typeof Queries.list>[number];

const generators = queriesOf<typeof Queries>('generators');
const NO_FILES: readonly SourceFile[] = [];

const SEED = {
  type: 'integer',
  label: 'Seed',
  help: 'The same settings and seed always give the same instance.',
  default: 1,
  min: 0,
  max: 2 ** 32 - 1,
} as const;

export function Generators({ onOpened }: { onOpened(): void }) {
  const { value: listed, fault } = useQuery(generators.list, NO_FILES);
  const [id, setId] = useState<string>();
  if (!listed)
    return <p className={fault ? 'gallery-none fault' : 'gallery-none muted'}>{fault?.message ?? 'Loading…'}</p>;
  const chosen = listed.find((generator) => generator.id === id) ?? listed[0];
  return (
    <div className="gallery-generators">
      <div role="radiogroup" aria-label="Generator">
        {listed.map((generator) => (
          <label key={generator.id}>
            <input type="radio" name="generator" checked={generator === chosen} onChange={() => setId(generator.id)} />
            {generator.title}
          </label>
        ))}
      </div>
      <GeneratorForm key={chosen.id} generator={chosen} onOpened={onOpened} />
    </div>
  );
}

function GeneratorForm({ generator, onOpened }: { generator: Listed; onOpened(): void }) {
  const [options, setOptions] = useState<OptionValues>({});
  const [seedText, setSeedText] = useState<OptionValue>(SEED.default);
  const [busy, setBusy] = useState(false);
  const [mistake, setMistake] = useState<string>();
  const underWay = useRef<AbortController>(null);
  useEffect(() => () => underWay.current?.abort(), []);

  async function open(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { signal } = (underWay.current = new AbortController());
    setBusy(true);
    try {
      const { seed } = resolveOptions({ seed: SEED }, { seed: seedText });
      const file = await generators.instance({ files: NO_FILES, signal, pool: 'urgent' }, generator.id, options, seed);
      if (signal.aborted) return;
      openDocument({ ...documentOf([file]), title: `${generator.title}, seed ${seed}` });
      onOpened();
    } catch (error) {
      setMistake(faultOf(error).message);
      setBusy(false);
    }
  }

  return (
    <form className="stack" noValidate onSubmit={(event) => void open(event)} onChange={() => setMistake(undefined)}>
      <div>
        <h3>{generator.title}</h3>
        <cite className="small muted">{generator.source}</cite>
      </div>
      {Object.entries(generator.options).map(([name, option]) => (
        <Setting
          key={name}
          option={option}
          value={options[name] ?? option.default}
          onValue={(value) => setOptions({ ...options, [name]: value })}
        />
      ))}
      <Setting option={SEED} value={seedText} onValue={setSeedText} />
      {mistake && (
        <p className="fault" role="alert">
          {mistake}
        </p>
      )}
      <Button type="submit" look="primary" disabled={busy}>
        {busy ? 'Generating…' : 'Generate and open'}
      </Button>
    </form>
  );
}

function Setting({
  option,
  value,
  onValue,
}: {
  option: Option;
  value: OptionValue;
  onValue(value: OptionValue): void;
}) {
  function control(props: object) {
    if (option.type === 'switch')
      return <input {...props} type="checkbox" checked={value === true} onChange={() => onValue(!value)} />;
    const text = { ...props, value: String(value) };
    if (option.type === 'choice') {
      return (
        <select {...text} onChange={({ target }) => onValue(target.value)}>
          {option.choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      );
    }
    const range = { min: option.min, max: option.max, step: option.type === 'integer' ? 1 : 'any' };
    return <input {...text} {...range} type="number" onChange={({ target }) => onValue(target.value)} />;
  }
  return <Field label={option.label} help={option.help} control={control} />;
}
