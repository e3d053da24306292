import { useSyncExternalStore } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { useWorkbench } from '../store/store.ts';
import { Timeline } from '../timeline/Timeline.tsx';
import { Notices } from './Notices.tsx';
import { Editor, LessonPane } from './parts.ts';
import { ModelViews, PlotRegion, VerdictRegion } from './regions.tsx';

/** The same width as in the style sheets. */
const narrow = matchMedia('(width < 860px)');

function onWidthChange(listener: () => void) {
  narrow.addEventListener('change', listener);
  return () => narrow.removeEventListener('change', listener);
}

export function Layout() {
  const stacked = useSyncExternalStore(onWidthChange, () => narrow.matches);
  const hasLesson = useWorkbench(({ document }) => document.lesson !== undefined);
  return (
    <>
      <Notices banner />
      {stacked ? <Stacked hasLesson={hasLesson} /> : <SideBySide hasLesson={hasLesson} />}
    </>
  );
}

function Stacked({ hasLesson }: { hasLesson: boolean }) {
  return (
    <>
      {hasLesson && <LessonColumn />}
      <PlotRegion />
      <Timeline />
      <VerdictRegion />
      <section className="region" aria-label="Model">
        <div className="editor-frame">
          <Editor />
        </div>
        <ModelViews />
      </section>
    </>
  );
}

/** A lesson shares the model's column, so that the plot stays the largest thing on the screen. */
function SideBySide({ hasLesson }: { hasLesson: boolean }) {
  return (
    <>
      <Group className="columns">
        <Panel id="left" defaultSize="28" minSize="15" collapsible>
          <Group orientation="vertical" key={String(hasLesson)}>
            {hasLesson && (
              <>
                <Panel id="lesson" defaultSize="62" minSize="15">
                  <LessonColumn />
                </Panel>
                <Separator className="divider" aria-label="Height of the lesson" />
              </>
            )}
            <Panel id="model" minSize="15" collapsible>
              <ModelRegion />
            </Panel>
          </Group>
        </Panel>
        <Separator className="divider" aria-label="Width of the model" />
        <Panel id="plot" defaultSize="45" minSize="20">
          <PlotRegion />
        </Panel>
        <Separator className="divider" aria-label="Width of the verdict" />
        <Panel id="verdict" defaultSize="27" minSize="15" collapsible>
          <VerdictRegion />
        </Panel>
      </Group>
      <Timeline />
    </>
  );
}

function ModelRegion() {
  return (
    <section className="region" aria-label="Model">
      <Group orientation="vertical">
        <Panel id="text" defaultSize="56" minSize="20">
          <div className="editor-frame">
            <Editor />
          </div>
        </Panel>
        <Separator className="divider" aria-label="Height of the editor" />
        <Panel id="views" minSize="10" collapsible>
          <ModelViews />
        </Panel>
      </Group>
    </section>
  );
}

function LessonColumn() {
  return (
    <div className="region lesson-region">
      <LessonPane />
    </div>
  );
}
