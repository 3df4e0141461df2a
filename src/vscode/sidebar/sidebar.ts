import type * as vscode from 'vscode';
import { ALL_APPS, InvalidRequestError } from '../../core/presentation';
import { messageOf, ResolverError } from '../../core/support/errors';
import type {
  Environment,
  Failure,
  FromWebview,
  Request,
  Services,
  Target,
  ToWebview,
} from '../../webview/messages';
import { appOptions } from '../app-choice';
import type { Host } from '../host';
import { loadPage } from './page';
import { createHandlers, type Handlers } from './handlers';

/** The extension's end of the sidebar: it carries messages between the page and the handlers. */
export class Sidebar {
  private readonly handlers: Handlers;
  private readonly running = new Map<number, AbortController>();
  /** Set once the page is listening. */
  private page?: vscode.Webview;
  private undelivered?: ToWebview;

  constructor(private readonly host: Host) {
    this.handlers = createHandlers(host);
    host.own(host.onDidChange(() => void this.sendEnvironment()));
  }

  attach(view: vscode.WebviewView): void {
    view.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message, view.webview));
    view.onDidDispose(() => (this.page = undefined));
    loadPage(view.webview, this.host.context.extensionUri);
  }

  open(target: Target, operation?: string): void {
    if (this.page) this.post({ type: 'open', target, operation });
    else this.undelivered = { type: 'open', target, operation };
  }

  private async receive(message: FromWebview, page: vscode.Webview): Promise<void> {
    switch (message.type) {
      case 'ready':
        this.page = page;
        this.host.warmUp();
        if (this.undelivered) this.post(this.undelivered);
        this.undelivered = undefined;
        return this.sendEnvironment();
      case 'request':
        return this.answer(message.id, message);
      case 'cancel':
        return this.running.get(message.id)?.abort();
    }
  }

  private async answer<Name extends keyof Services>(
    id: number,
    { name, input }: Request<Name>,
  ): Promise<void> {
    const controller = new AbortController();
    this.running.set(id, controller);
    try {
      this.post({ type: 'answer', id, value: await this.handlers[name](input, controller.signal) });
    } catch (error) {
      if (!(error instanceof ResolverError))
        this.host.log.error(error instanceof Error ? error : messageOf(error));
      this.post({ type: 'failure', id, failure: toFailure(error) });
    } finally {
      this.running.delete(id);
    }
  }

  private async sendEnvironment(): Promise<void> {
    // With a setting so wrong that there is no resolver, the page's first request shows the cause.
    const bare: Environment = {
      apps: [{ name: ALL_APPS, title: 'All apps' }],
      chosenApp: ALL_APPS,
      signIns: [],
    };
    if (this.page)
      this.post({ type: 'environment', environment: await this.environment().catch(() => bare) });
  }

  private async environment(): Promise<Environment> {
    const { options, chosen } = await appOptions(this.host);
    return {
      apps: options,
      chosenApp: chosen.name,
      signIns: await (await this.host.resolver()).authStatus(),
      activity: this.host.activity,
    };
  }

  private post(message: ToWebview): void {
    void this.page?.postMessage(message);
  }
}

function toFailure(error: unknown): Failure {
  if (!(error instanceof ResolverError)) return { problem: messageOf(error), nextStep: '' };
  const { code, problem, nextStep } = error;
  return { code, problem, nextStep, faults: error instanceof InvalidRequestError ? error.faults : undefined };
}
