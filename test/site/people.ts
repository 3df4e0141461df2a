import { ATLASSIAN_USER } from '../support/atlassian-site';
import { same } from './lists';
import { refuse } from './routing';

export const ME = ATLASSIAN_USER.displayName;

export const PEOPLE = [
  [ME, ATLASSIAN_USER.email],
  ['Kim Larsen', 'kim.larsen@example.com'],
  ['Kim Okafor', 'kim.okafor@example.com'],
  ['Priya Nair', 'priya@example.com'],
  ['Marco Rossi', 'marco.rossi@example.com'],
  ['Dana Whitfield', 'dana.w@example.com'],
  ['Tomás Vidal', 'tvidal@example.com'],
  ['Wei Zhang', 'wei.zhang@example.com'],
  ['Olivia Brandt', 'olivia@example.com'],
  ['Noor Haddad', 'noor@customer.example'],
].map(([displayName, emailAddress], at) => ({
  accountId: `712020:9f3c${at}e71-44ab-4c0d-b1e6-7d20c85a${at}f93`,
  accountType: emailAddress.endsWith('@example.com') ? 'atlassian' : 'customer',
  displayName,
  emailAddress,
  active: true,
  timeZone: 'UTC',
}));

export const showPerson = (name: unknown) => PEOPLE.find(({ displayName }) => displayName === name) ?? null;

/** The display name behind an account id. The site's state names people by it. */
export function requirePerson(accountId: unknown, field = 'accountId') {
  const person = PEOPLE.find((each) => each.accountId === accountId);
  return person?.displayName ?? refuse('Specify a valid accountId.', field);
}

export function findPerson(text: string) {
  return PEOPLE.find((each) =>
    [each.accountId, each.displayName, each.emailAddress].some((it) => same(it, text)),
  );
}

const fold = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Matches the start of an address or of any word of a name, as Atlassian does. */
export function searchPeople(text: string) {
  return PEOPLE.filter(({ displayName, emailAddress }) =>
    fold(` ${displayName} ${emailAddress}`).includes(` ${fold(text)}`),
  );
}
