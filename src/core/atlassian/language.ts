import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { AppLanguage } from '../search/language';

const phrasingsIn = (file: string) => (): Promise<string> => readFile(join(__dirname, 'data', file), 'utf8');

const ACCOUNT_ID = /^[\da-f]{24}$|^\d{6}:[\da-f-]+$/;
// Capitals that are not one of the abbreviations in everyday use around these products.
const KEY =
  /^(?!(?:API|REST|JQL|CQL|ADF|JSM|JSON|HTML|XML|CSV|PDF|URL|SLA|CSAT|ID|UI|CI|CD|PR|CC|KB|GDPR|SSO|CMDB|HTTP|JIRA|CONFLUENCE)$)[A-Z]{2,10}$/;

export const jiraLanguage: AppLanguage = {
  phrasings: phrasingsIn('jira.tsv'),
  synonyms: `
    project, space
    issue, work item
    story, bug, card, subtask > issue
    request > issue
    version, release, fix version
    worklog, log time, log work, time spent, time entry
    service desk, help desk, helpdesk, portal, jsm
    sprint, iteration
    filter, saved search
    gadget, widget
    option, choice
    dropdown, select list`,
  values: [
    [/^[A-Z][A-Z\d_]+-\d+$|^(?!utf|sha|iso)[a-z]{2,10}-\d{1,3}$/, 'issue'],
    [/^customfield_\d+$/, 'custom field'],
    [ACCOUNT_ID, 'user'],
    [KEY, 'project'],
  ],
};

export const confluenceLanguage: AppLanguage = {
  phrasings: phrasingsIn('confluence.tsv'),
  synonyms: `
    space, project
    page, content
    page, document, article
    blog, blog post, blogpost
    child, subpage, descendant
    restriction, lock
    task, action item, todo`,
  values: [
    [/^att\d+$/, 'attachment'],
    [ACCOUNT_ID, 'user'],
    [KEY, 'space'],
  ],
};
