import type { LoadedApp } from '../apps/definition';
import { listEndpoints, type Located } from './endpoints';
import type { Endpoint } from '../specs/model';

const byAnchor = new WeakMap<LoadedApp, Map<string, Endpoint>>();

/** The other endpoints that a piece of this one's description refers to, by a link or as `METHOD /path`. */
export function endpointsNamedIn(text: string, { app, endpoint }: Located): Endpoint[] {
  const named = [...text.matchAll(/#([\w/-]+)\)|\b([A-Z]{3,6}) `?(\/[\w/{}.-]*[\w}])/g)].map(
    ([, anchor, method, path]) =>
      anchor === undefined
        ? endpoint.api.endpoints.find(
            (each) => each.method === method && [each.path, each.specPath].includes(path ?? ''),
          )
        : indexAnchors(app).get(anchor.replace(/.*operation\//, '').toLowerCase()),
  );
  return [...new Set(named)].filter((each): each is Endpoint => each !== undefined && each !== endpoint);
}

function indexAnchors(app: LoadedApp): Map<string, Endpoint> {
  let anchors = byAnchor.get(app);
  if (anchors) return anchors;
  const listAnchors = app.definition.guide?.listAnchors ?? (({ operationId }) => [operationId]);
  anchors = new Map(
    listEndpoints([app]).flatMap(({ endpoint }) =>
      listAnchors(endpoint).map((anchor) => [anchor.toLowerCase(), endpoint] as const),
    ),
  );
  byAnchor.set(app, anchors);
  return anchors;
}
