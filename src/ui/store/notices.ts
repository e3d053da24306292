import { create } from 'zustand';
import { faultOf } from '../../model/errors.ts';
import type { Workbench } from './store.ts';

export interface Notice {
  readonly text: string;
  /** An alert stays until it is dismissed. Other notices fade, unless they are `lasting`. */
  readonly alert?: boolean;
  readonly lasting?: boolean;
  /** It goes when the files change or other work is opened, being about them. */
  readonly until?: 'edit';
  /** It has a strip of its own above the work, and covers nothing. */
  readonly banner?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

const SHOWN = 3;
/** In milliseconds. */
const LIFE = { plain: 3500, withAction: 10_000 };

export const useNotices = create<readonly Notice[]>(() => []);

export function dismiss(notice: Notice): void {
  useNotices.setState((notices) => notices.filter((other) => other !== notice), true);
}

export function notify(notice: Notice): void {
  useNotices.setState((notices) => [...notices.filter(({ text }) => text !== notice.text), notice].slice(-SHOWN), true);
  if (!notice.alert && !notice.lasting) setTimeout(dismiss, notice.action ? LIFE.withAction : LIFE.plain, notice);
}

/** Reports an error in an element with `role="alert"`. */
export const alertOf = (error: unknown): void => notify({ text: faultOf(error).message, alert: true });

export function dismissOutdated({ document, id }: Workbench, before: Workbench): void {
  if (document.files !== before.document.files || id !== before.id)
    useNotices
      .getState()
      .filter(({ until }) => until)
      .forEach(dismiss);
}
