import { BiactiveError } from '../../model/errors.ts';
import { download } from '../components/hand-over.ts';
import { notify } from '../store/notices.ts';
import { useWorkbench } from '../store/store.ts';
import { stepsAsCsv } from './csv.ts';
import { useFigure } from './figure.ts';
import { fileNameOf } from './file-name.ts';

/** Pixels of a PNG for each one on the screen: enough for print. */
const SHARPNESS = 3;

const nameWith = (ending: string) => fileNameOf(useWorkbench.getState().document, ending);

async function figure(): Promise<string> {
  const { drawSvg } = useFigure.getState();
  if (!drawSvg) throw new BiactiveError('input', 'No plot is on show.');
  return drawSvg();
}

export async function figureAsSvg(): Promise<void> {
  download(nameWith('.svg'), await figure(), 'image/svg+xml');
}

export async function figureAsPng(): Promise<void> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(await figure())}`;
  await image.decode();
  const canvas = new OffscreenCanvas(SHARPNESS * image.width, SHARPNESS * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  download(nameWith('.png'), await canvas.convertToBlob(), 'image/png');
}

export function iterationsAsCsv(): void {
  const { run, model } = useWorkbench.getState();
  if (!run || !model) return;
  download(nameWith('-iterations.csv'), stepsAsCsv(run.steps, model.variables), 'text/csv');
  if (run.steps.length < run.total)
    notify({ text: `The file has the ${run.steps.length} steps that were kept, of ${run.total}.` });
}

/** What `biactive solve --json` prints. */
export function resultAsJson(): void {
  const result = useWorkbench.getState().run?.result;
  if (result) download(nameWith('-result.json'), `${JSON.stringify(result, null, 2)}\n`, 'application/json');
}
