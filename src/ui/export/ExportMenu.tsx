import { Braces, Download, Image, PenTool, Table } from 'lucide-react';
import { Menu, MenuItem } from '../components/Menu.tsx';
import { ModelExports } from '../shell/parts.ts';
import { alertOf } from '../store/notices.ts';
import { useWorkbench } from '../store/store.ts';
import type * as Downloads from './downloads.ts';
import { useFigure } from './figure.ts';

const start = (name: keyof typeof Downloads) => () =>
  import('./downloads.ts').then((downloads) => downloads[name]()).catch(alertOf);

export function ExportMenu() {
  const hasFigure = useFigure(({ drawSvg }) => drawSvg !== undefined);
  const hasSteps = useWorkbench(({ run, verdictHidden }) => Boolean(run?.total) && !verdictHidden);
  const hasResult = useWorkbench(({ run, verdictHidden }) => run?.result !== undefined && !verdictHidden);
  return (
    <Menu look="quiet" icon={Download} title={<span className="wide-only">Export</span>}>
      <MenuItem icon={PenTool} disabled={!hasFigure} onClick={start('figureAsSvg')}>
        Figure as SVG
      </MenuItem>
      <MenuItem icon={Image} disabled={!hasFigure} onClick={start('figureAsPng')}>
        Figure as PNG
      </MenuItem>
      <MenuItem icon={Table} disabled={!hasSteps} onClick={start('iterationsAsCsv')}>
        Iterations as CSV
      </MenuItem>
      <MenuItem icon={Braces} disabled={!hasResult} onClick={start('resultAsJson')}>
        Result as JSON
      </MenuItem>
      <hr />
      <ModelExports />
    </Menu>
  );
}
