import fc from 'fast-check';
import { deflateSync } from 'fflate';
import { crc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { methodNamed } from '../../library/methods.ts';
import { resolveOptions } from '../../methods/options.ts';
import { caseText } from '../../testing/cases.ts';
import { FROZEN_EVERY_FIELD, FROZEN_KIRCHES } from '../../testing/frozen-links.ts';
import { runMethod } from '../../testing/run.ts';
import { documentOf } from '../document.ts';
import { readProblem } from '../read.ts';
import { decodeLink, encodeLink } from './link.ts';
import { MAX_EXPANDED } from './packing.ts';
import { decodeSavedFile, encodeSavedFile, isSavedFile } from './saved-file.ts';

const modelOf = (text) => documentOf([{ name: 'model.mod', text }]);

/** A link with a right checksum around any bytes, made without the code under test. */
function linkAround(plain) {
  const deflated = deflateSync(Buffer.from(plain));
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32BE(crc32(deflated));
  return `v1.${Buffer.concat([checksum, deflated]).toString('base64url')}`;
}

const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const point = fc.dictionary(fc.oneof(fc.string(), fc.constantFrom('constructor', '__proto__')), finite, {
  noNullPrototype: true,
});
const documents = fc.record({
  files: fc.array(fc.record({ name: fc.string(), text: fc.string({ unit: 'binary' }) }), { minLength: 1 }),
  method: fc.string(),
  options: point,
  start: point,
  probe: point,
});

describe('a compact link', () => {
  it('gives back any document, with its numbers exact', () => {
    const property = fc.property(documents, (given) => void expect(decodeLink(encodeLink(given))).toEqual(given));
    fc.assert(property, { seed: 1 });
  });

  it('is base64url, and under 600 characters for an example in the plane', () => {
    const options = resolveOptions(methodNamed('slpcc').options);
    const document = { ...modelOf(caseText('kirches-ex1.mod')), method: 'slpcc', options, start: { x1: 2, x2: 0 } };
    expect(`https://example.edu/biactive/#${encodeLink(document)}`).toMatch(/^.{30}v1\.[\w-]{1,566}$/);
  });

  it('is refused when cut at any length', () => {
    for (let length = 0; length < FROZEN_KIRCHES.length; length++) {
      expect(() => decodeLink(FROZEN_KIRCHES.slice(0, length))).toThrow(/cut short/);
    }
  });

  it('is refused when any character is changed', () => {
    // The last character has bits to spare.
    for (let at = 3; at < FROZEN_KIRCHES.length - 1; at++) {
      const changed = [...FROZEN_KIRCHES].with(at, FROZEN_KIRCHES[at] === 'A' ? 'B' : 'A').join('');
      expect(() => decodeLink(changed)).toThrow(/damaged/);
    }
  });

  it('survives the punctuation of the sentence around it', () => {
    expect(decodeLink(`#${FROZEN_KIRCHES}).`)).toEqual(decodeLink(FROZEN_KIRCHES));
  });

  it('says so when it comes from a newer version', () => {
    expect(() => decodeLink(FROZEN_KIRCHES.replace('v1', 'v2'))).toThrow(/newer version/);
  });

  it('names the field that is wrong, and passes over one that it does not know', () => {
    const document = modelOf('var x;');
    expect(() => decodeLink(linkAround(JSON.stringify({ ...document, start: { x: '1' } })))).toThrow(/"start"/);
    expect(() => decodeLink(linkAround('{"files":'))).toThrow(/damaged/);
    expect(decodeLink(linkAround(JSON.stringify({ ...document, later: 1 })))).toEqual(document);
  });

  it('is neither written nor expanded past the limit', () => {
    const document = modelOf(' '.repeat(MAX_EXPANDED));
    expect(() => encodeLink(document)).toThrow(/larger than 10 MB/);
    expect(() => decodeLink(linkAround(JSON.stringify(document)))).toThrow(/larger than 10 MB/);
  });
});

describe('a frozen link', () => {
  it('still holds every field', () => {
    expect(decodeLink(FROZEN_EVERY_FIELD)).toEqual({
      files: [
        { name: 'a.mod', text: 'param a; var x; minimize f: (x - a)^2; # é ⊥' },
        { name: 'a.dat', text: 'param a := 3;' },
      ],
      method: 'auto',
      options: {},
      probe: { x: 0.30000000000000004 },
      timeLimit: 5,
      title: 'Zwölf',
      view: { tab: 'plane', axes: ['x'], range: [[-1, 1e-300]], step: 2 },
    });
  });

  it('still gives the iterates of the paper', async () => {
    const { files, method, options, start } = decodeLink(FROZEN_KIRCHES);
    const { steps } = await runMethod(readProblem(files), method, options, { start });
    const visited = new Set(steps.flatMap(({ x }) => (x ? [x.join()] : [])));
    expect([...visited]).toEqual(['2,0', '1.5,0', '1,0', '0.5,0', '0,0.5', '0,1']);
  });
});

describe('a hand-written link', () => {
  it('gives the model, the method, its options and both points', () => {
    expect(decodeLink('#model=var%20x%3B&method=slpcc&set=radius=0.5&start=x=2,y[1,2]=0&at=x=-1e-3')).toEqual({
      ...modelOf('var x;'),
      method: 'slpcc',
      options: { radius: '0.5' },
      start: { x: 2, 'y[1,2]': 0 },
      probe: { x: -0.001 },
    });
  });

  it('keeps a plus as a plus, unless a form encoder wrote it for a space', () => {
    const text = 'var x; minimize f: x+1;';
    expect(decodeLink(`model=${encodeURI(text)}`).files[0].text).toBe(text);
    expect(decodeLink(new URLSearchParams({ model: text }).toString()).files[0].text).toBe(text);
  });

  it.each([
    ['model=', /no model/],
    ['model=var%2', /cut short or wrongly encoded/],
    ['model=a&&b', /unknown part, "b"/],
    ['model=a&model=b', /twice/],
    ['model=a&start=x', /not part of a point/],
    ['model=a&set=radius', /not an option/],
  ])('refuses %s', (fragment, message) => expect(() => decodeLink(fragment)).toThrow(message));
});

describe('a saved file', () => {
  const document = decodeLink(FROZEN_EVERY_FIELD);
  const text = encodeSavedFile(document);

  it('holds what a link holds, under any name', () => {
    expect(isSavedFile({ name: 'download.txt', text })).toBe(true);
    expect(decodeSavedFile({ name: 'download.txt', text })).toEqual(document);
  });

  it.each([
    [text.slice(0, -5), /cut short/],
    [text.replace('"biactive": 1', '"biactive": 2'), /newer version/],
    ['null', /not saved by Biactive/],
  ])('is refused with its cause (%#)', (damaged, message) => {
    expect(() => decodeSavedFile({ name: 'a.biactive', text: damaged })).toThrow(message);
  });
});
