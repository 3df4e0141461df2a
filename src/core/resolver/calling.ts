import type { Authenticator } from '../call/auth/authenticator';
import type { BackupInfo, Reply } from '../call/reply';
import type { CallOptions, CallPreview, CallRequest, OnBehalf, ReplyQuery } from '../call/request';
import { ResolverError } from '../support/errors';
import type { Context } from './context';

export type * from '../call/reply';
export type * from '../call/request';
export type { InvalidRequestError } from '../call/faults';
export type { Caller } from '../call/rules';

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
  /** What `call` would send, and its faults. Sends nothing and signs in to nothing. */
  previewCall(request: CallRequest, options?: CallOptions): Promise<CallPreview>;
  /** Another view of a kept reply, with no new request. */
  queryReply(key: string, options?: ReplyQuery & OnBehalf): Promise<Reply>;
  /** The copies taken before writes, newest first. */
  backups(options?: OnBehalf): Promise<BackupInfo[]>;
  /** The reply that held a resource before it was written to. */
  readBackup(id: string, options?: ReplyQuery & OnBehalf): Promise<Reply>;
}

export function createCalling(context: Context<CallingOptions>, authenticator: Authenticator): Calling {
  void [context, authenticator];
  const pending = (): Promise<never> =>
    Promise.reject(new ResolverError('refused', 'Calls are not built yet.'));
  return { call: pending, previewCall: pending, queryReply: pending, backups: pending, readBackup: pending };
}
