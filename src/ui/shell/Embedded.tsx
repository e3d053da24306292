import { ExternalLink } from 'lucide-react';
import { titleOf } from '../export/file-name.ts';
import { linkTo } from '../share/address.ts';
import { Button } from '../components/Button.tsx';
import { alertOf } from '../store/notices.ts';
import { stop } from '../store/running.ts';
import { snapshotOf } from '../store/snapshot.ts';
import { useWorkbench } from '../store/store.ts';
import { Timeline } from '../timeline/Timeline.tsx';
import { LessonPane, Sliders } from './parts.ts';
import { PlotRegion, VerdictRegion } from './regions.tsx';

/** The plot, the verdict and the timeline, for a frame in a course page or a slide. */
export function Embedded() {
  const title = useWorkbench(({ document }) => titleOf(document));
  const solving = useWorkbench((state) => state.solving);
  const hasLesson = useWorkbench(({ document }) => document.lesson !== undefined);
  return (
    <>
      <div className="embed-head">
        <h1>{title}</h1>
        {solving && <Button onClick={stop}>Stop</Button>}
        <a
          className="button quiet small"
          href={location.pathname + location.hash}
          target="_blank"
          rel="noreferrer"
          onClick={(event) => pointAtPresentState(event.currentTarget)}
        >
          Open in the workbench <ExternalLink aria-hidden />
        </a>
      </div>
      <div className="embed-body">
        <PlotRegion />
        <div className="embed-side">
          {hasLesson && <LessonPane />}
          <Sliders />
          <VerdictRegion />
        </div>
      </div>
      <Timeline />
    </>
  );
}

function pointAtPresentState(anchor: HTMLAnchorElement): void {
  try {
    anchor.href = linkTo(snapshotOf(useWorkbench.getState()));
  } catch (error) {
    alertOf(error);
  }
}
