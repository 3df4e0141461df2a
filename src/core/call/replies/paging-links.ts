import { asObject, asText, type JsonObject } from '../../support/json';
import type { Outgoing } from '../../request/prepare';
import { isUnder } from '../../request/url';
import { MASK } from '../../support/masking';
import type { Paging } from '../reply';
import type { Sent } from '../send/sender';

const LINK_FIELDS = ['next', 'nextPage', 'next_page', 'next_page_url', 'nextLink', '@odata.nextLink'];

/** The next page by the `Link` header or a link in the body. One that leaves the base URL has no `path`. */
export function nextLink(outgoing: Outgoing, sent: Sent, facts: JsonObject): Paging | undefined {
  const { url: current, destination } = outgoing;
  const href = inHeader(sent.headers.link) ?? inBody(facts);
  if (href === undefined || !URL.canParse(href, current.href)) return undefined;
  const link = new URL(href, current);
  const kind = link.searchParams.has('cursor') ? 'cursor' : 'link';
  // A link to the same list may lack the site's context path, or carry a gateway's.
  const isSameList = current.pathname.endsWith(link.pathname) || link.pathname.endsWith(current.pathname);
  const path = isSameList ? current.pathname : link.pathname;
  const isOurs =
    [current.origin, sent.origin].includes(link.origin) &&
    isUnder(destination.root, new URL(current.origin + path));
  if (!isOurs) {
    const place = sent.masker.text(link.origin + link.pathname);
    return {
      kind,
      hint: `There is more, but at ${place}, which is outside the base URL and is not followed.`,
      next: {},
    };
  }
  // Credentials that the server copied into the link are added afresh to each request.
  const isSecret = (pair: string): boolean => pair.includes(MASK) || sent.masker.reveals(pair);
  const pairs = link.search
    .slice(1)
    .split('&')
    .filter((pair) => pair && !isSecret(pair));
  const next = sent.masker.text(path) + (pairs.length > 0 ? `?${pairs.join('&')}` : '');
  return { kind, hint: `There is more: call again with the path ${next}`, next: { path: next } };
}

function inHeader(header = ''): string | undefined {
  const links = [...header.matchAll(/<([^<>]*)>([^<]*)/g)];
  return links.find(([, , attributes = '']) => /\brel="?([\w-]+ )*next\b/i.test(attributes))?.[1];
}

function inBody(facts: JsonObject): string | undefined {
  const candidates = [
    asObject(facts._links).next,
    asObject(facts.links).next,
    ...LINK_FIELDS.map((key) => facts[key]),
  ];
  return candidates
    .map((each) => asText(asObject(each).href ?? each))
    .find((text) => /^(https?:\/\/|[/?])/.test(text));
}
