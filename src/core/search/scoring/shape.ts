import type { Endpoint } from '../../specs/model';
import { INTENTS, NOUN_LIKE_VERBS, tokensOf } from '../words/lexicon';
import { segmentsOf } from '../indexing/places';
import type { Intent } from '../vocabulary/actions';
import { singularOf, wordsOf } from '../words/words';

const BY_METHOD: Record<string, Intent> = {
  POST: 'create',
  PUT: 'update',
  PATCH: 'update',
  DELETE: 'delete',
};

/** What an endpoint's method, path and summary say of the kind of thing it does. */
export interface Shape {
  does: Intent;
  /** Its path ends in a parameter. */
  isItem: boolean;
  /** Reads a collection. */
  isList: boolean;
  isBulk: boolean;
  /** How many parameters its path has. */
  ids: number;
}

const shapes = new WeakMap<Endpoint, Shape>();

export function shapeOf(endpoint: Endpoint): Shape {
  let shape = shapes.get(endpoint);
  if (!shape) shapes.set(endpoint, (shape = readShape(endpoint)));
  return shape;
}

function readShape(endpoint: Endpoint): Shape {
  const { path, summary } = endpoint;
  const does = intentOf(endpoint);
  const isItem = /\}(\.json|\/)?$/.test(path);
  const resource = wordsOf(segmentsOf(endpoint).at(-1) ?? '').at(-1) ?? '';
  const saysList = /^\W*(list|search|find)|\b(all|list of)\b/i.test(summary);
  const [object = ''] = summary.split(/ (?:for|of|in|by|from|with|to) /);
  const isPlural = [resource, wordsOf(object).at(-1) ?? ''].some((word) => singularOf(word) !== word);
  return {
    does,
    isItem,
    isList: does === 'read' && (saysList || (!isItem && isPlural)),
    isBulk: /bulk/i.test(path) || /bulk/i.test(summary),
    ids: path.split('{').length - 1,
  };
}

/** The summary knows better than the method: some searches are POSTs, and some APIs do everything by GET. */
function intentOf({ method, summary, operationId }: Endpoint): Intent {
  if (method === 'DELETE') return 'delete';
  const opening = tokensOf(wordsOf(summary || operationId)).slice(0, 3);
  const verb = opening.find(({ stem }, at) => INTENTS.has(stem) && (at === 0 || !NOUN_LIKE_VERBS.has(stem)));
  const said = verb && INTENTS.get(verb.stem);
  const usual = BY_METHOD[method];
  if (!usual) return said && verb === opening[0] && !NOUN_LIKE_VERBS.has(verb.stem) ? said : 'read';
  return said ?? (method === 'POST' && summary ? 'act' : usual);
}
