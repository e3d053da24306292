import { useMemo } from 'react';
import { writeQuestion } from '../../formats/questions/write.ts';
import { setText } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { draftIn, type Draft } from './draft.ts';

/** The document's own text, so that an entry which makes the question wrong can be put right where it was typed. */
export function useDraft(): Draft | undefined {
  const text = useWorkbench(({ document }) => document.files[0].text);
  return useMemo(() => draftIn(text), [text]);
}

/** Edits that name the same gesture are one step to undo. */
export const saveDraft = (draft: Draft, gesture: string): void => setText(0, writeQuestion(draft), gesture);
