// Has no imports, so that the editor can test every open file against it without loading the core.

export const JIRA_PATH =
  /(?:\/|(?<=["'`}]))rest\/(?:api\/(?:[23]|latest|[$#]?\{[^/\n]{0,60}\}|%[sd])|agile|software|servicedeskapi|devinfo|featureflags|deployments|builds|remotelinks|security|operations|devopscomponents|atlassian-connect|forge)\//;

export const CONFLUENCE_PATH =
  /(?:\/|(?<=["'`}]))(?:wiki\/(?:api\/v2|rest\/api)\/|rest\/api\/(?:content|space)\b)/;

export function mentionsAtlassianPath(text: string): boolean {
  return JIRA_PATH.test(text) || CONFLUENCE_PATH.test(text);
}
