// Warnings that tell of a passing state and not of a fault. Hosts show them quietly.

const BUILT_IN = 'Using the built-in ';
const NOT_INDEXED = 'Still indexing ';

export function noteBuiltInCopies(names: string[], reason: string): string {
  const listed = [names.slice(0, -1).join(', '), names.at(-1)].filter(Boolean).join(' and ');
  return `${BUILT_IN}${names.length > 1 ? 'copies' : 'copy'} of ${listed}. ${reason}`;
}

export function noteStillIndexing(title: string): string {
  return `${NOT_INDEXED}the new ${title} specs, so the endpoints that they add are not listed yet.`;
}

export function noteNoSpec(title: string): string {
  return `${title} has no spec, so it has no endpoints to find, and requests to it are not checked. Call it by method and path.`;
}

export function isNote(warning: string): boolean {
  return warning.startsWith(BUILT_IN) || warning.startsWith(NOT_INDEXED);
}
