import { randomBytes } from 'node:crypto';
import type { Calling, CallingOptions } from '../resolver/calling';
import type { Context } from '../apps/context';
import { ResolverError } from '../support/errors';
import { clip } from '../support/text';
import type { Authenticator } from '../auth/authenticator';
import { backUp } from './backups';
import { findDestination } from '../request/destination';
import { prepare, type Outgoing, type Prepared } from '../request/prepare';
import { findTarget, type Target } from '../request/target';
import { throwIfBlocked } from '../request/faults';
import { toPreview } from '../request/preview';
import { toAnswer, type Answer, type Fetched } from './replies/answer';
import { createBackupStore, type BackupStore } from './replies/backup-store';
import { Downloads } from './replies/downloads';
import { followPages } from './replies/pages';
import { Shelf } from './replies/shelf';
import type { BackupInfo, Reply } from './reply';
import type { CallOptions, CallPreview, CallRequest, OnBehalf, ReplyQuery } from '../request/request';
import { HeaderOrigins } from './send/header-origins';
import { RequestLog } from './send/request-log';
import { limitsFor, Sender } from './send/sender';
import { compileQuery } from './shape/view';

/** The one request pipeline: build and check, back up, send, then shape the reply. */
export class Client implements Calling {
  private readonly kept = new Shelf<Answer>({ count: 1000, bytes: 16 * 2 ** 20, lifetimeMs: 5 * 60_000 });
  private readonly sender: Sender;
  private readonly backupStore: BackupStore;
  private readonly downloads: Downloads;

  constructor(
    private readonly context: Context<CallingOptions>,
    private readonly authenticator: Authenticator,
  ) {
    const { dataDir, cacheDir, requestLog } = context.options;
    const log = requestLog ? new RequestLog(requestLog) : undefined;
    this.sender = new Sender(context.http, authenticator, new HeaderOrigins(dataDir), log);
    this.backupStore = createBackupStore(dataDir, context.log);
    this.downloads = new Downloads(cacheDir);
  }

  async previewCall(request: CallRequest, options: CallOptions = {}): Promise<CallPreview> {
    return toPreview(await this.build(request, options));
  }

  async call(request: CallRequest, given: CallOptions = {}): Promise<Reply> {
    // First, so that a mistake in a selection is not found only after a write.
    const view = await compileQuery(given);
    const { target, caller, outgoing, faults, warnings } = await this.build(request, given);
    const options = { ...given, caller };
    throwIfBlocked(faults, request);

    const owner = ownerOf(options);
    const fetch = async (each: Outgoing): Promise<Fetched> =>
      toAnswer(each, await this.sender.send(each, options));
    const needsBackup = /^(PUT|PATCH)$/.test(outgoing.method) && !request.skipBackup;
    const backup = needsBackup
      ? await backUp(outgoing, target, fetch, (copy) => this.backupStore.save(owner, copy))
      : undefined;

    const limits = { pages: options.pages ?? 1, bytes: limitsFor(outgoing, options).maxResponseBytes };
    const fetched = await followPages(await fetch(outgoing), outgoing, limits, fetch);
    const head = {
      ...fetched.head,
      ...backup,
      warnings: [...warnings, ...(backup?.warnings ?? []), ...fetched.head.warnings],
    };
    const answer = await this.saveIfDue({ ...fetched, head }, options);
    if (!options.keep) return view(answer);
    const key = randomBytes(6).toString('hex');
    this.kept.put(key, owner, answer, answer.size);
    return { ...view(answer), key };
  }

  async queryReply(key: string, options: ReplyQuery & OnBehalf = {}): Promise<Reply> {
    const answer = this.kept.get(key, ownerOf(options));
    if (answer) return { ...(await compileQuery(options))(answer), key };
    const problem = `No reply is kept under "${clip(key, 40)}": a key lasts five minutes.`;
    throw new ResolverError('not-found', problem, 'Make the request again, unless it was a write.');
  }

  backups(options: OnBehalf = {}): Promise<BackupInfo[]> {
    return this.backupStore.list(ownerOf(options));
  }

  async readBackup(id: string, options: ReplyQuery & OnBehalf = {}): Promise<Reply> {
    const backup = await this.backupStore.read(ownerOf(options), id);
    if (!backup) {
      throw new ResolverError(
        'not-found',
        `There is no backup "${clip(id, 40)}".`,
        'List the backups to see their ids.',
      );
    }
    const view = await compileQuery(options);
    return view(
      await this.saveIfDue(
        { ...backup.answer, bytes: Buffer.from(backup.base64 ?? '', 'base64') },
        { caller: options.caller },
      ),
    );
  }

  /** A shared server saves nothing, since its disk is of no use to its callers. */
  private async saveIfDue(fetched: Fetched, { caller, saveTo }: CallOptions): Promise<Answer> {
    const { head, content, size } = fetched;
    if (!head.ok || caller || (saveTo === undefined && content.format !== 'binary'))
      return { head, content, size };
    const saved = await this.downloads.save(fetched, saveTo);
    return { head: { ...head, ...saved, warnings: [...head.warnings, ...saved.warnings] }, content, size };
  }

  private async build(
    request: CallRequest,
    options: CallOptions,
  ): Promise<Prepared & OnBehalf & { target: Target }> {
    const target = await findTarget(this.context.catalog, request, options.signal);
    if (target.writes && (this.context.options.readOnly || target.app.config?.readOnly || options.readOnly)) {
      const problem = `${target.method} ${clip(target.path, 200)} writes, and read-only mode is on.`;
      throw new ResolverError('refused', problem, 'Turn that off to send it.');
    }
    const caller = options.admit?.({ app: target.app.name, writes: target.writes }) ?? options.caller;
    const destination = await findDestination(target, request.baseUrl, this.authenticator);
    return { target, caller, ...(await prepare(target, destination, request, { ...options, caller })) };
  }
}

function ownerOf({ caller }: OnBehalf): string {
  return caller ? `caller ${caller.id}` : 'user';
}
