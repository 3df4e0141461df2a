import type { Endpoint, RouteFilter } from './model';

type Test = (endpoint: Endpoint) => boolean;

/** Keeps what matches all of `include`'s tags, methods and paths or one of its operations, and nothing in `exclude`. */
export function routeTest({
  include = {},
  exclude = {},
}: {
  include?: RouteFilter;
  exclude?: RouteFilter;
}): Test {
  const narrowing = testsOf({ ...include, operations: [] });
  const [named] = testsOf({ operations: include.operations });
  const excluding = testsOf(exclude);
  return (endpoint) => {
    const isChosen = narrowing.length > 0 ? narrowing.every((test) => test(endpoint)) : !named;
    return (isChosen || named?.(endpoint) === true) && !excluding.some((test) => test(endpoint));
  };
}

/** The tags, paths and operations in a filter that match no endpoint, and so are probably mistyped. */
export function unmatchedIn(filter: RouteFilter, endpoints: Endpoint[]): string[] {
  const unknown = (wanted: string[] = [], valuesOf: (endpoint: Endpoint) => string[]): string[] => {
    const known = new Set(wanted.length > 0 ? endpoints.flatMap(valuesOf).map(normalised) : []);
    return wanted.filter((value) => !known.has(normalised(value)));
  };
  return [
    ...unknown(filter.tags, ({ tags }) => tags),
    ...(filter.paths ?? []).filter((path) => !endpoints.some(routeTest({ include: { paths: [path] } }))),
    ...unknown(filter.operations, operationNamesOf),
  ];
}

/** The ways in which a filter may name one operation. */
export function operationNamesOf({ operationId, method, path, specPath }: Endpoint): string[] {
  return [operationId, `${method} ${path}`, `${method} ${specPath}`].map(normalised);
}

export function normalised(name: string): string {
  return name.trim().replace(/\s+/g, ' ').toLowerCase();
}

function testsOf({ tags = [], methods = [], paths = [], operations = [] }: RouteFilter): Test[] {
  const tests: Test[] = [];
  const anyOf = (wanted: string[], valuesOf: (endpoint: Endpoint) => string[]): void => {
    const known = new Set(wanted.map(normalised));
    if (known.size > 0)
      tests.push((endpoint) => valuesOf(endpoint).some((value) => known.has(normalised(value))));
  };
  anyOf(tags, (endpoint) => endpoint.tags);
  anyOf(methods, ({ method }) => [method]);
  anyOf(operations, operationNamesOf);
  const patterns = paths.map(toPattern);
  if (patterns.length > 0)
    tests.push(({ path, specPath }) => patterns.some((each) => each.test(path) || each.test(specPath)));
  return tests;
}

/** `/pets/**` also matches `/pets` itself. */
function toPattern(glob: string): RegExp {
  const source = glob.replace(/\/\*{2,}(?=\/|$)|\*+|[^\w/]/g, (token) => {
    if (token.startsWith('/')) return '(?:/.*)?';
    if (token.startsWith('*')) return token === '*' ? '[^/]*' : '.*';
    return `\\${token}`;
  });
  return new RegExp(`^${source}$`);
}
