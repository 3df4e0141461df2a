import type { Lookup, Slot } from '../../../draft/task';
import { asText } from '../../../support/json';

const suggestedSprints: Lookup = {
  noun: 'sprint',
  path: '/rest/api/3/jql/autocompletedata/suggestions',
  params: (fieldValue) => ({ fieldName: 'sprint', fieldValue }),
  items: 'results',
  id: 'value',
  isSearch: true,
};

/** "Sprint 12" in a search. JQL needs the whole name, which on most boards is "ABC Sprint 12", or else the id. */
export const numberedSprint: Slot = {
  kind: 'name',
  question: 'Which sprint?',
  async resolve(text, { list, note, placeholder }) {
    const suggested = await list(suggestedSprints, text);
    if (!suggested) return placeholder;
    const [number] = /\d+$/.exec(text) ?? [];
    const isNumbered = new RegExp(`\\bsprint ${number}\\b`, 'i');
    const matches = suggested
      .map(({ value, displayName }) => ({
        value: asText(value).replace(/^"|"$/g, ''),
        label: asText(displayName).replace(/<\/?b>/g, ''),
      }))
      .filter(({ label }) => isNumbered.test(label));
    if (matches.length > 1)
      note(
        `Several sprints match: ${matches.map(({ label }) => label).join(', ')}. Quote the whole name of one.`,
      );
    return matches.length === 1 ? matches[0]?.value : text;
  },
};
