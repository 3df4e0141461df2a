import type { Prepared } from './prepare';
import { MASK, Masker } from '../support/masking';
import type { CallPreview } from './request';

/** The body is shown unmasked: whoever agrees to a write must see all that it writes. */
export function toPreview({ outgoing, faults, warnings }: Prepared): CallPreview {
  const { app, endpoint, method, url, headers, body, writes, secrets } = outgoing;
  const masker = new Masker();
  masker.add(secrets);
  const path = url.pathname.replace(/%7B([\w.-]+)%7D/g, '{$1}');
  const shownHeaders = Object.entries(headers).map(
    ([name, value]) => [name, secrets.includes(value) ? MASK : value] as const,
  );
  return {
    app: app.name,
    method,
    url: url.origin + path + masker.pairs(url.search),
    ...(endpoint && { summary: endpoint.summary }),
    headers: Object.fromEntries(shownHeaders),
    ...(body && { body: body.show() }),
    writes,
    faults,
    warnings,
  };
}
