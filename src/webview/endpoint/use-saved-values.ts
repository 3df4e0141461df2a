import { useEffect, useRef } from 'preact/hooks';
import { ask } from '../bridge';
import type { Target } from '../messages';
import { saveState } from '../saved-state';
import type { Form } from './use-form';

const PAUSE_MS = 200;

/** Keeps an editor tab's values for after a reload. Only what the extension has cleared of secrets is saved. */
export function useSavedValues(target: Target, { values, lost }: Form, isSaved: boolean): void {
  const { app, method, path } = target;
  const text = JSON.stringify(values);
  const first = useRef(text).current;
  useEffect(() => {
    if (!isSaved) return;
    const superseded = new AbortController();
    const save = async (): Promise<void> => {
      const { value: kept } = await ask('redact', { app, method, path, ...values });
      if (!kept || superseded.signal.aborted) return;
      saveState({ values: { ...kept, leftOut: [...new Set([...lost, ...kept.leftOut])] } });
    };
    const timer = setTimeout(() => void save(), text === first ? 0 : PAUSE_MS);
    return () => {
      clearTimeout(timer);
      superseded.abort();
    };
  }, [text, isSaved, lost.join()]);
}
