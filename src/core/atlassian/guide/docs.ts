import type { Endpoint } from '../../specs/model';

const DOCS = new Map([
  ['jira-v3', 'jira/platform/rest/v3'],
  ['jira-v2', 'jira/platform/rest/v2'],
  ['jira-software', 'jira/software/rest'],
  ['jira-service-management', 'jira/service-desk/rest'],
  ['confluence-v2', 'confluence/rest/v2'],
  ['confluence-v1', 'confluence/rest/v1'],
]);

/** The reference has a page for each tag, and an anchor for each endpoint. */
export function buildDocsUrl(endpoint: Endpoint): string | undefined {
  const root = DOCS.get(endpoint.api.id);
  const [tag] = endpoint.tags;
  if (root === undefined || tag === undefined) return undefined;
  return `https://developer.atlassian.com/cloud/${root}/api-group-${slug(tag)}/#${listAnchors(endpoint)[0]}`;
}

export function listAnchors({ specPath, method }: Endpoint): string[] {
  const anchor = `api-${slug(specPath.replace(/^\/|[{}]|\/$/g, ''))}-${method.toLowerCase()}`;
  // Descriptions also link in an older form, without the path's first segment.
  return [anchor, anchor.replace(/^api-(rest|wiki-rest-api)-/, 'api-')];
}

function slug(text: string): string {
  return text.toLowerCase().replace(/[^a-z\d]/g, '-');
}
