import { Suspense, useCallback, useRef } from 'react';
import { Tabs } from '../components/Tabs.tsx';
import { useFigureExport } from '../export/figure.ts';
import { useParameters } from '../sliders/use-parameters.ts';
import { setView } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import './plot.css';
import { tabsFor } from './tabs.ts';

export function PlotPanel() {
  const model = useWorkbench((state) => state.model);
  const wanted = useWorkbench(({ document }) => document.view?.tab);
  const hasParameters = useParameters().parameters.length > 0;
  // As text, so that a new batch of steps renders nothing unless the list changes.
  useWorkbench(
    ({ model, run }) =>
      model &&
      tabsFor({ model, run, hasParameters })
        .map(({ id }) => id)
        .join(),
  );
  if (!model) return <p className="plot-empty muted">The plot appears once the model has been read.</p>;

  const subject = { model, run: useWorkbench.getState().run, hasParameters };
  const tabs = tabsFor(subject);
  const { id, Component } =
    tabs.find((tab) => tab.id === wanted) ?? tabs.find((tab) => tab.leads?.(subject) ?? true) ?? tabs[0];
  return (
    <Tabs label="Plots" tabs={tabs} selected={id} onSelect={(tab) => setView({ tab })}>
      <Exportable key={id}>
        <Suspense>
          <Component />
        </Suspense>
      </Exportable>
    </Tabs>
  );
}

function Exportable({ children }: { readonly children: React.ReactNode }) {
  const root = useRef<HTMLDivElement>(null);
  useFigureExport(useCallback(async () => (await import('./figure.ts')).figureOf(root.current), []));
  return (
    <div ref={root} className="plot-tab">
      {children}
    </div>
  );
}
