import type { EndpointInputs, Result, Upload } from '../../core';
import { getOwn } from '../../core/support/json';

/** A call as typed so far. */
export interface Draft {
  /** By each parameter's `key`. */
  values: Record<string, string>;
  bodyText: string;
  files: Upload[];
}

/** Starts from what a pasted URL or command held, or a collection saved, and else from the minimal body. */
export function draftFor({ parameters, body, saved }: EndpointInputs, matched: Result['filled']): Draft {
  const filled = matched ?? saved;
  const values = parameters.map(({ key, name, in: place, schema }): [string, string] => {
    const pasted =
      place === 'path' || place === 'query' || place === 'header'
        ? getOwn(filled?.[place] ?? {}, name)
        : undefined;
    // Where the value may be text too, commas would not make it a list.
    return [key, Array.isArray(pasted) && schema.anyOf ? JSON.stringify(pasted) : String(pasted ?? '')];
  });
  return { values: Object.fromEntries(values), bodyText: filled?.body ?? body?.minimalText ?? '', files: [] };
}

/** The form as the values of a call or a snippet. */
export function toValues({
  values,
  bodyText,
  files,
}: Draft): Omit<Draft, 'values'> & { params: Draft['values'] } {
  const params = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ''));
  return { params, bodyText, files };
}
