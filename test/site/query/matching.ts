import { contains, same } from '../lists';
import { EMPTY, type Condition } from './parsing';

/** Whether an item meets a condition. The site keeps no history, so `was` and `changed` match nothing. */
export function matches(condition: Condition, read: (field: string) => unknown): boolean {
  if ('join' in condition)
    return condition.parts[condition.join === 'and' ? 'every' : 'some']((part) => matches(part, read));
  const { field, operator, values } = condition;
  const held = [read(field) ?? []].flat().map(String);
  const isListed = values.some((value) =>
    value === EMPTY ? held.length === 0 : held.some((each) => same(each, value)),
  );
  const hasWords = () => values[0].split(/[\s*]+/).every((word) => contains(held.join(' '), word));
  const quantify = (text: string) => (/^\d{4}-/.test(text) ? Date.parse(text) : Number(text));
  const difference = held.length > 0 ? quantify(held[0]) - quantify(values[0]) : NaN;
  if (operator.endsWith('~')) return hasWords() === (operator === '~');
  const results: Record<string, boolean> = {
    in: isListed,
    'not in': !isListed && held.length > 0,
    '<': difference < 0,
    '<=': difference <= 0,
    '>': difference > 0,
    '>=': difference >= 0,
  };
  return results[operator] ?? false;
}
