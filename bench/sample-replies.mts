// Made-up Jira and Confluence data in the shapes that Cloud sends, links, avatars and unset fields included.
import { createHash } from 'node:crypto';

const SITE = 'https://acme.atlassian.net';
const API = `${SITE}/rest/api/3`;
const NAMES = ['Kim Lee', 'Priya Nair', 'Tom Becker', 'Ana Souza', 'Li Wei'];
const THINGS = [
  'Checkout',
  'The login page',
  'CSV export',
  'Search',
  'The mobile menu',
  'Password reset',
  'The invoice PDF',
];
const FAULTS = [
  'times out on slow connections',
  'shows the wrong currency',
  'crashes in Safari 17',
  'loses unsaved changes',
];
const REMARKS = [
  'I can reproduce this on staging with a fresh account.',
  'The logs show a timeout from the payment gateway just before it fails.',
  'Could this be related to the cache change that went out last week?',
  'Pushed a possible fix, waiting for the pipeline.',
  'Still happens for two customers, so I am raising the priority.',
  'We should add a regression test before closing this.',
  'Checked with support: there were four more reports today.',
];

const pick = <T,>(list: T[], n: number) => list[n % list.length]!;
const hex = (n: number, length: number) =>
  createHash('sha256').update(String(n)).digest('hex').slice(0, length);
const toTime = (n: number) =>
  new Date(Date.UTC(2026, 0, 5) + n * 31_337_123).toISOString().replace('Z', '+0000');
const toAvatars = (url: string) =>
  Object.fromEntries([48, 24, 16, 32].map((size) => [`${size}x${size}`, `${url}${size}`]));
const toDocument = (texts: string[]) => ({
  type: 'doc',
  version: 1,
  content: texts.map((text) => ({ type: 'paragraph', content: [{ type: 'text', text }] })),
});

function makeUser(index: number) {
  const n = index % NAMES.length;
  const accountId = hex(n, 24);
  return {
    self: `${API}/user?accountId=${accountId}`,
    accountId,
    emailAddress: `${pick(NAMES, n).toLowerCase().replace(' ', '.')}@example.com`,
    avatarUrls: toAvatars(
      `https://avatar-management--avatars.us-west-2.prod.public.atl-paas.net/${accountId}/${hex(n + 9, 32)}/`,
    ),
    displayName: pick(NAMES, n),
    active: true,
    timeZone: 'Europe/Berlin',
    accountType: 'atlassian',
  };
}

function makeStatus(n: number) {
  const [id, name, category, key, colorName] = pick(
    [
      ['10000', 'To Do', 2, 'new', 'blue-gray'],
      ['3', 'In Progress', 4, 'indeterminate', 'yellow'],
    ],
    n,
  );
  const statusCategory = { self: `${API}/statuscategory/${category}`, id: category, key, colorName, name };
  return { self: `${API}/status/${id}`, description: '', iconUrl: `${SITE}/`, name, id, statusCategory };
}

function makePriority(n: number) {
  const name = pick(['High', 'Medium', 'Low'], n);
  const id = String(2 + (n % 3));
  return {
    self: `${API}/priority/${id}`,
    iconUrl: `${SITE}/images/icons/priorities/${name.toLowerCase()}.svg`,
    name,
    id,
  };
}

export const COMMENTS = Array.from({ length: 25 }, (_, n) => ({
  self: `${API}/issue/10001/comment/${20_000 + n}`,
  id: String(20_000 + n),
  author: makeUser(n),
  body: toDocument([
    pick(REMARKS, n),
    ...(n % 3 === 0 ? [`${pick(REMARKS, n + 3)} See build ${400 + n}.`] : []),
  ]),
  updateAuthor: makeUser(n),
  created: toTime(n),
  updated: toTime(n),
  jsdPublic: true,
}));

export const BUGS = Array.from({ length: 20 }, (_, n) => ({
  expand: 'operations,versionedRepresentations,editmeta,changelog,renderedFields',
  id: String(10_001 + n),
  self: `${API}/issue/${10_001 + n}`,
  key: `AB-${n + 1}`,
  fields: {
    summary: `${pick(THINGS, n)} ${pick(FAULTS, n)}`,
    status: makeStatus(n),
    priority: makePriority(n),
    assignee: n % 4 === 3 ? null : makeUser(n),
  },
}));

export const ISSUE = {
  ...BUGS[0]!,
  fields: {
    ...Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`customfield_${10_000 + n}`, null])),
    ...BUGS[0]!.fields,
    issuetype: {
      self: `${API}/issuetype/10004`,
      id: '10004',
      description: 'A problem or error.',
      iconUrl: `${API}/universal_avatar/view/type/issuetype/avatar/10303?size=medium`,
      name: 'Bug',
      subtask: false,
      avatarId: 10_303,
      hierarchyLevel: 0,
    },
    project: {
      self: `${API}/project/10000`,
      id: '10000',
      key: 'AB',
      name: 'Acme Billing',
      projectTypeKey: 'software',
      simplified: false,
      avatarUrls: toAvatars(`${API}/universal_avatar/view/type/project/avatar/10408?size=`),
    },
    description: toDocument(REMARKS.slice(0, 3)),
    creator: makeUser(1),
    reporter: makeUser(1),
    ...{ labels: [], components: [], fixVersions: [], issuelinks: [], subtasks: [], attachment: [] },
    ...{ resolution: null, duedate: null, created: toTime(0), updated: toTime(24) },
    watches: { self: `${API}/issue/AB-1/watchers`, watchCount: 3, isWatching: true },
    comment: {
      comments: COMMENTS,
      self: `${API}/issue/10001/comment`,
      maxResults: 25,
      total: 25,
      startAt: 0,
    },
  },
};

export const PAGE = {
  id: '98305',
  status: 'current',
  title: 'Incident notes',
  spaceId: '65538',
  parentId: null,
  authorId: hex(0, 24),
  version: { number: 7, message: '', minorEdit: false, authorId: hex(0, 24), createdAt: toTime(3) },
  body: {
    storage: {
      representation: 'storage',
      value: Array.from({ length: 330 }, (_, n) => `<p>${n + 1}. ${pick(REMARKS, n)}</p>`).join(''),
    },
  },
  _links: {
    editui: '/pages/resumedraft.action?draftId=98305',
    webui: '/spaces/OPS/pages/98305',
    tinyui: '/x/AYAB',
  },
};
