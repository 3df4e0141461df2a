// JQL and CQL as plain conditions, with one spelling for each field, operator and value.
// CQL's grammar is near enough to JQL's for Atlassian's JQL parser to read both.
import { JastBuilder } from '@atlaskit/jql-ast';
import { CATEGORIES, FIELDS, stateName } from '../jira/configuration';
import { listNamedValues } from '../jira/fields';
import { findNamed } from '../lists';
import { findPerson, ME, requirePerson } from '../people';
import { refuse, type Call, type Json, type Search } from '../routing';
import { DAY, resolveDate } from './dates';

export type Term = { field: string; operator: string; values: string[] };
export type Condition = Term | { join: 'and' | 'or'; parts: Condition[] };
type Context = Pick<Call, 'state' | 'now'> & Pick<Search, 'language'> & { needsAccountIds?: boolean };

export const EMPTY = '(empty)';

const ALIASES: Record<string, string> = {
  type: 'issuetype',
  worktype: 'issuetype',
  issuekey: 'key',
  issue: 'key',
  due: 'duedate',
  createddate: 'created',
  updateddate: 'updated',
  resolutiondate: 'resolved',
  component: 'components',
  fixversion: 'fixVersions',
  affectedversion: 'versions',
  'epic link': 'parent',
  parentepic: 'parent',
  watchers: 'watcher',
  textfields: 'text',
};
const CQL_ALIASES: Record<string, string> = {
  'space.key': 'space',
  'space.title': 'space',
  sitesearch: 'text',
  content: 'id',
};
const OTHER_FIELDS = {
  jql: [
    'key',
    'text',
    'comment',
    'statuscategory',
    'resolved',
    'watcher',
    'voter',
    'votes',
    'creator',
    'rank',
    'attachments',
    'worklogauthor',
    'worklogdate',
    'issuelinktype',
    'lastviewed',
    'statuscategorychangeddate',
    'originalestimate',
    'remainingestimate',
    'timespent',
    'filter',
  ],
  cql: [
    'id',
    'type',
    'space',
    'title',
    'text',
    'label',
    'creator',
    'contributor',
    'mention',
    'watcher',
    'favourite',
    'created',
    'lastmodified',
    'parent',
    'ancestor',
    'container',
    'macro',
    'space.type',
  ],
};
const PEOPLE_FIELDS = ['watcher', 'voter', 'creator', 'contributor', 'mention', 'worklogauthor'];
const TIME_FIELDS = [
  'created',
  'updated',
  'resolved',
  'lastmodified',
  'lastviewed',
  'worklogdate',
  'statuscategorychangeddate',
];
const OPERATORS: Record<string, string> = {
  '=': 'in',
  is: 'in',
  '!=': 'not in',
  'is not': 'not in',
  'was in': 'was',
  'was not in': 'was not',
};
const OPPOSITES = [
  ['in', 'not in'],
  ['~', '!~'],
  ['<', '>='],
  ['>', '<='],
  ['was', 'was not'],
];

const findField = (name: string) =>
  findNamed(FIELDS, name.replace(/^cf\[(\d+)\]$/, 'customfield_$1').replace(/\[\w+\]$/, ''));

function readField(written: string, { language }: Context) {
  const name = (language === 'jql' ? ALIASES : CQL_ALIASES)[written.toLowerCase()] ?? written.toLowerCase();
  if (OTHER_FIELDS[language].includes(name)) return name;
  const field = language === 'jql' && findField(name);
  return field
    ? stateName(field)
    : refuse(`Field '${written}' does not exist or you do not have permission to view it.`);
}

function readOperand(operand: Json): string[] {
  if (!operand) return [];
  if (operand.operandType === 'list') return operand.values.flatMap(readOperand);
  if (operand.operandType === 'keyword') return [EMPTY];
  if (operand.operandType === 'value') return [operand.value];
  return [`${operand.function.value}(${operand.arguments.map(({ value }: Json) => value).join()})`];
}

function readName(name: string, value: string, context: Context): string {
  const { state, language } = context;
  const field = language === 'jql' ? findField(name) : undefined;
  const unknown = () => refuse(`The value '${value}' does not exist for the field '${name}'.`);
  if (/^currentUser\(\)$/i.test(value)) return ME;
  if (value === EMPTY || value.endsWith(')')) return value;
  if (name === 'resolution' && /^unresolved$/i.test(value)) return EMPTY;
  if (field?.type === 'user' || PEOPLE_FIELDS.includes(name))
    return context.needsAccountIds ? requirePerson(value) : (findPerson(value)?.displayName ?? unknown());
  if (name === 'space') return findNamed<Json>(state.spaces, value)?.key ?? value;
  const items: Json[] | undefined =
    { statuscategory: CATEGORIES, Sprint: state.sprints }[name] ?? (field && listNamedValues(context, field));
  if (!items) return value;
  const item = findNamed(items, value) ?? unknown();
  return name === 'project' ? item.key : item.name;
}

/** Every comparison of dates becomes `>=` or `<` an instant. */
function readDates(field: string, operator: string, value: string, { now }: Context): Condition {
  const time = resolveDate(value, now);
  const isWholeDay = !TIME_FIELDS.includes(field) || field === 'worklogdate';
  const start = isWholeDay ? time - (time % DAY) : Math.round(time / 1000) * 1000;
  const end = isWholeDay ? start + DAY : start;
  const bound = (operator: string, at: number) => ({ field, operator, values: [new Date(at).toISOString()] });
  if (operator === 'in') return { join: 'and', parts: [bound('>=', start), bound('<', end)] };
  if (operator === '<' && isWholeDay && time % DAY === DAY - 1) return bound('<', end);
  return bound(operator.startsWith('>') ? '>=' : '<', ['>', '<='].includes(operator) ? end : start);
}

function readClause(clause: Json, context: Context, isNegated = false): Condition {
  if (clause.clauseType === 'not') return readClause(clause.clause, context, !isNegated);
  if (clause.clauseType === 'compound') {
    const join = (clause.operator.value === 'and') === isNegated ? 'or' : 'and';
    return { join, parts: clause.clauses.map((each: Json) => readClause(each, context, isNegated)) };
  }
  const field = readField(clause.field.value, context);
  const written = OPERATORS[clause.operator.value] ?? clause.operator.value;
  const opposite =
    OPPOSITES.find((pair) => pair.includes(written))?.find((each) => each !== written) ?? `not ${written}`;
  const operator = isNegated ? opposite : written;
  const operands = readOperand(clause.operand);
  const isDate = TIME_FIELDS.includes(field) || findField(field)?.type === 'date';
  if (isDate && operands[0] !== EMPTY) return readDates(field, operator, operands[0], context);
  const history = clause.predicates.map(({ operator: { value: word }, operand }: Json) => {
    const read = (each: string) =>
      ['to', 'from', 'by'].includes(word)
        ? readName(word === 'by' ? 'creator' : field, each, context)
        : resolveDate(each, context.now);
    return `${word} ${readOperand(operand).map(read)}`;
  });
  const read = (value: string) =>
    operator.endsWith('~') ? value.replace(/["\\]/g, '') : readName(field, value, context);
  return { field, operator, values: [...operands.map(read), ...history] };
}

export function parseQuery(text: string, context: Context) {
  const { query, errors } = new JastBuilder().build(text);
  if (errors.length > 0) refuse(`Error in the query: ${errors[0].message}`);
  return {
    where: query?.where && readClause(query.where, context),
    order: (query?.orderBy?.fields ?? []).map(({ field, direction }) => ({
      field: readField(field.value, context),
      direction: direction?.value.toLowerCase(),
    })),
  };
}
