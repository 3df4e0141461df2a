import type { Authenticator } from '../auth/authenticator';
import type { BackupInfo, Reply } from '../call/reply';
import type { CallOptions, CallPreview, CallRequest, OnBehalf, ReplyQuery } from '../request/request';
import type { Context } from '../apps/context';

export type * from '../call/reply';
export type * from '../request/request';
export type { Caller } from '../request/rules';

export interface CallingOptions {
  /** Refuses every call that writes. */
  readOnly?: boolean;
  /** A file to log each request to, as NDJSON with secrets masked. */
  requestLog?: string;
}

export interface Calling {
  /**
   * Sends a request and answers with its reply, whatever the status. Throws where there is no reply;
   * a request with faults throws an `InvalidRequestError`, which lists them.
   */
  call(request: CallRequest, options?: CallOptions): Promise<Reply>;
  /** What `call` would send, and its faults. Sends nothing; throws where `call` would be refused. */
  previewCall(request: CallRequest, options?: CallOptions): Promise<CallPreview>;
  /** Another view of a kept reply, with no new request. */
  queryReply(key: string, options?: ReplyQuery & OnBehalf): Promise<Reply>;
  /** The copies taken before writes, newest first. */
  backups(options?: OnBehalf): Promise<BackupInfo[]>;
  /** The reply that held a resource before it was written to. */
  readBackup(id: string, options?: ReplyQuery & OnBehalf): Promise<Reply>;
}

export function createCalling(context: Context<CallingOptions>, authenticator: Authenticator): Calling {
  let loading: Promise<Calling> | undefined;
  const client = (): Promise<Calling> =>
    (loading ??= import('../call/client').then(({ Client }) => new Client(context, authenticator)));
  return {
    call: async (request, options) => (await client()).call(request, options),
    previewCall: async (request, options) => (await client()).previewCall(request, options),
    queryReply: async (key, options) => (await client()).queryReply(key, options),
    backups: async (options) => (await client()).backups(options),
    readBackup: async (id, options) => (await client()).readBackup(id, options),
  };
}
