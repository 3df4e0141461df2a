import { useEffect, useRef } from 'preact/hooks';
import { isComplete } from '../../core/presentation';
import { ask } from '../bridge';
import type { Target } from '../messages';
import { saveState } from '../saved-state';
import type { Form } from './use-form';

const PAUSE_MS = 200;

/** Keeps an editor tab's values for after a reload. Only what the extension has cleared of secrets is saved. */
export function useSavedValues(target: Target, { values, draft }: Form, isSaved: boolean): void {
  const { app, method, path } = target;
  const text = JSON.stringify(values);
  const first = useRef(text).current;
  // The draft is not kept, and without it nothing else would mark its placeholders as ours.
  const open = draft && !isComplete(draft) ? ['the values that were still open'] : [];
  useEffect(() => {
    if (!isSaved) return;
    const superseded = new AbortController();
    const save = async (): Promise<void> => {
      const { value: kept } = await ask('redact', { app, method, path, ...values });
      if (!kept || superseded.signal.aborted) return;
      // What an earlier reload left out is still missing from values that nobody has touched.
      const earlier = text === first ? (target.values?.leftOut ?? []) : [];
      saveState({ values: { ...kept, leftOut: [...new Set([...earlier, ...open, ...kept.leftOut])] } });
    };
    const timer = setTimeout(() => void save(), text === first ? 0 : PAUSE_MS);
    return () => {
      clearTimeout(timer);
      superseded.abort();
    };
  }, [text, isSaved, open.length]);
}
