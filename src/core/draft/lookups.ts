import type { JsonObject } from '../support/json';
import { clip } from '../support/text';
import type { LookupStep } from './draft';
import { chooseItem, findMatches, listNames, NoMatch, removeDetail } from './matching';
import { NotOnSite, type SiteReader } from './site-reader';
import type { Lookup, Values } from './task';
import { Pending } from './template';

type Read = (isFresh?: boolean) => Promise<JsonObject[]>;

/** The look-ups of one slot. Each is listed, and is done if there is a site and all that it needs is known. */
export class SlotLookups {
  constructor(
    private readonly name: string,
    private readonly values: Values,
    private readonly steps: LookupStep[],
    private readonly site: SiteReader | undefined,
    private readonly note: (text: string) => void,
  ) {}

  async list(lookup: Lookup, text = ''): Promise<JsonObject[] | undefined> {
    const { step, read } = this.begin(lookup, text, `Find the ${lookup.noun}`);
    const items = await read?.();
    if (items) step.value = items.map((item) => item[lookup.id]);
    return items;
  }

  async find(lookup: Lookup, text: string): Promise<JsonObject | undefined> {
    const which = `the ${lookup.noun}${text && ` "${clip(text, 80)}"`}`;
    const { step, read } = this.begin(lookup, text, `Take the ${lookup.id} of ${which}`);
    if (step.onlyChecks) step.purpose = `Check ${which}`;
    if (!read) return undefined;
    try {
      const item = chooseItem(lookup, await this.readUntilMatched(lookup, text, read), text);
      step.value = item[lookup.id] ?? text;
      const [match] = listNames(lookup, item);
      if (match) step.match = match;
      return item;
    } catch (error) {
      if (error instanceof NoMatch && lookup.isSearch) step.value = [];
      if (!(error instanceof NotOnSite && step.onlyChecks)) throw error;
      this.note(`The site gave no list to check against, so ${which} goes as it was typed.`);
      step.value = text;
      return undefined;
    }
  }

  private async readUntilMatched(lookup: Lookup, text: string, read: Read): Promise<JsonObject[]> {
    const isMatched = (items: JsonObject[]): boolean => findMatches(lookup, items, text).length > 0;
    const cached = await read();
    // What a cached list lacks may have been made since.
    const items = isMatched(cached) ? cached : await read(true);
    if (isMatched(items) || !lookup.wider) return items;
    const { step, read: readWider } = this.begin(lookup.wider, text, `Look further for the ${lookup.noun}`);
    const wider = await readWider!(true).catch((error: unknown) => {
      if (error instanceof NotOnSite) return items;
      throw error;
    });
    step.value = wider.map((item) => item[lookup.id]);
    return wider;
  }

  private begin(lookup: Lookup, text: string, purpose: string): { step: LookupStep; read?: Read } {
    const { name, site, values } = this;
    const entries = Object.entries(lookup.params?.(removeDetail(text), values) ?? {});
    const params = Object.fromEntries(
      entries
        .filter(([, value]) => value !== undefined)
        .map(([key, value]) => [key, value instanceof Pending ? value.toString() : value]),
    );
    const step: LookupStep = {
      name,
      text,
      method: 'GET',
      path: lookup.path,
      params,
      purpose: lookup.purpose ?? purpose,
    };
    if (lookup.onlyChecks?.test(text)) step.onlyChecks = true;
    this.steps.push(step);
    if (!site || entries.some(([, value]) => value instanceof Pending)) return { step };
    const read: Read = async (isFresh) =>
      (await site.readItems(lookup, params, { isFresh })).filter(
        (item) => lookup.keep?.(item, values) ?? true,
      );
    return { step, read };
  }
}
