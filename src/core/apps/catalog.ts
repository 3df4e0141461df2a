import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Api } from '../specs/model';
import type { LoadOptions } from '../specs/sources/source';
import type { SpecStore } from '../specs/sources/store';
import { unlessCancelled, type Cancellable } from '../support/cancellation';
import { messageOf, problemOf, ResolverError } from '../support/errors';
import { clip } from '../support/text';
import type { AppDefinition, LoadedApp } from './definition';
import { ALL_APPS } from './names';

export interface AppChoice extends Cancellable {
  /** An app's name, in any letter case. Every app where absent. */
  app?: string;
}

export interface Loaded {
  apps: LoadedApp[];
  warnings: string[];
}

/** The apps that a resolver knows, loaded on demand. */
export class Catalog {
  private readonly loaded = new WeakMap<AppDefinition, LoadedApp>();

  /** `definitions` must give the same object for an app until its definition changes. */
  constructor(
    readonly definitions: () => Promise<AppDefinition[]>,
    private readonly store: SpecStore,
  ) {}

  async select(name: string | undefined): Promise<AppDefinition[]> {
    const apps = await this.definitions();
    const wanted = name?.trim().normalize().toLowerCase();
    if (!wanted || wanted === ALL_APPS) return apps;
    const app = apps.find((each) => each.name === wanted);
    if (app) return [app];
    throw new ResolverError(
      'invalid-input',
      `There is no app called "${clip(wanted, 60)}".`,
      `Choose one of: ${apps.map((each) => each.name).join(', ')}.`,
    );
  }

  /** An API that fails becomes a warning. It is an error only when none is left to answer from. */
  async load({ app, signal, localOnly }: AppChoice & Pick<LoadOptions, 'localOnly'>): Promise<Loaded> {
    const definitions = await this.select(app);
    let onLoaded = (): void => undefined;
    const otherLoaded = new Promise<void>((resolve) => (onLoaded = resolve));
    const outcomes = await unlessCancelled(
      Promise.all(definitions.map((each) => this.loadApp(each, { localOnly, otherLoaded }, onLoaded))),
      signal,
    );
    const apps = outcomes.map((outcome) => outcome.app).filter(({ apis }) => apis.length > 0);
    const failures = outcomes.flatMap((outcome) => outcome.failures);
    if (apps.length === 0 && failures[0]) throw nothingLoaded(failures[0]);
    const warnings = outcomes.flatMap((outcome) => outcome.warnings);
    return { apps, warnings: [...warnings, ...summarise(failures)] };
  }

  private async loadApp(
    definition: AppDefinition,
    options: LoadOptions,
    onLoaded: () => void,
  ): Promise<{ app: LoadedApp; warnings: string[]; failures: Failure[] }> {
    const outcomes = await Promise.allSettled(
      definition.apis.map(async (api) => {
        const loaded = await this.store.sourceOf(api).load(options);
        onLoaded();
        return loaded;
      }),
    );
    const apis: Api[] = [];
    const warnings = [...((await definition.warnings?.()) ?? [])];
    const failures: Failure[] = [];
    outcomes.forEach((outcome, index) => {
      if (outcome.status === 'rejected') {
        failures.push({ label: definition.apis[index]?.label ?? definition.title, error: outcome.reason });
      } else {
        apis.push(...outcome.value.apis);
        warnings.push(...outcome.value.warnings, ...outcome.value.apis.flatMap((api) => api.warnings));
      }
    });
    let app = this.loaded.get(definition);
    if (app?.apis.length !== apis.length || app.apis.some((api, index) => api !== apis[index])) {
      app = { definition, apis };
      this.loaded.set(definition, app);
      await nextTurn(); // keeps the last of the parsing and the first of the indexing in separate turns
    }
    return { app, warnings, failures };
  }
}

interface Failure {
  label: string;
  error: unknown;
}

function nothingLoaded({ label, error }: Failure): unknown {
  if (!(error instanceof ResolverError) || error.code !== 'spec-unavailable') return error;
  return new ResolverError(
    error.code,
    `There is no copy of the ${label} spec. ${error.problem}`,
    error.nextStep,
  );
}

/** One warning for each cause, however many APIs share it. */
function summarise(failures: Failure[]): string[] {
  const labelsByCause = new Map<string, string[]>();
  for (const { label, error } of failures) {
    const isUnavailable = error instanceof ResolverError && error.code === 'spec-unavailable';
    const cause = isUnavailable ? problemOf(error) : messageOf(error);
    labelsByCause.set(cause, [...(labelsByCause.get(cause) ?? []), label]);
  }
  return [...labelsByCause].map(([cause, labels]) => `Not loaded: ${labels.join(', ')}. ${cause}`);
}
