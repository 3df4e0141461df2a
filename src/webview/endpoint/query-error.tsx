import type { VNode } from 'preact';
import type { QueryError } from '../../core';
import { useAnswer } from '../use-answer';

const CONTEXT = 20;

/** The first syntax error in a query, as it is typed. One that still waits for a look-up is not checked. */
export function useQueryError(app: string, query: string): QueryError | undefined {
  const isChecked = query.trim() !== '' && !/\{\{\w+\}\}/.test(query);
  return useAnswer('checkQuery', isChecked ? { app, query } : undefined).value?.[0];
}

/** A text box cannot underline, so the place is quoted. */
export function QueryErrorLine({
  id,
  query,
  error,
}: {
  id: string;
  query: string;
  error: QueryError;
}): VNode {
  const { start, end, message } = error;
  return (
    <p id={id} class="fault">
      {message}
      <code class="excerpt">
        {start > CONTEXT && '…'}
        {query.slice(Math.max(0, start - CONTEXT), start)}
        <u>{query.slice(start, end) || '\u00a0\u00a0'}</u>
      </code>
    </p>
  );
}
