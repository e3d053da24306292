import { create } from 'zustand';
import type * as Formats from '../../../workers/queries/formats.ts';
import type { Opening } from '../../formats/opening.ts';
import type { Fault } from '../../model/errors.ts';
import { queriesOf } from '../workers/queries.ts';

export const formats = queriesOf<typeof Formats>('formats');

export type Tables = Extract<Opening, { kind: 'tables' }>;

/** The dialog on show: what is asked about some tables, or which parts are the follower's. */
export const useImportDialog = create<{ readonly shown?: Tables | 'follower' }>(() => ({}));

export const showImportDialog = (shown?: Tables | 'follower'): void => useImportDialog.setState({ shown });

/** A message that says where, for a file that is not in the editor. */
export const placedMessage = ({ file, line, message }: Fault): string =>
  file === undefined || message.startsWith(file)
    ? message
    : `${file}${line === undefined ? '' : `, line ${line}`}: ${message}`;
