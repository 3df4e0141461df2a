import { z } from 'zod';
import { MAX_RESULT_CHARACTERS } from '../tool';
import { ResolverError, type CallRequest, type ReplyQuery } from '../../core';
import { isRecord, markLongNumbers, reviveLongNumbers, tryParseExact } from '../../core/support/exact-json';
import type { JsonObject } from '../../core/support/json';

const DEFAULT_MAX_TOKENS = 4000;

/** There is no base URL among these: where a request goes is never a model's choice. */
export const requestInput = z.object({
  app: z.string().optional(),
  method: z.string().optional(),
  path: z.string().describe('Template or concrete'),
  // Copilot shows Gemini only the first choice, and an object with no listed keys reaches it as one that takes none.
  params: z
    .union([
      z.string().describe('Path, query, header and cookie parameters, as JSON text or object'),
      z.looseObject({}),
    ])
    .optional(),
  body: z.union([z.string().describe('JSON, as text or value; or other text'), z.unknown()]).optional(),
  headers: z.record(z.string(), z.string()).optional(),
  force: z.boolean().optional().describe('Send despite failed validation'),
  skipAuth: z.boolean().optional(),
});

export const queryInput = z.object({
  select: z.string().optional().describe('GraphQL: { issues { key } }; array: { items { id } _count }'),
  filter: z.string().optional().describe('Dot path: issues[].key'),
  limit: z
    .int()
    .min(0)
    .optional()
    .describe("Items of the reply's list, or characters of a text, to keep; not sent"),
  offset: z.int().min(0).optional(),
  maxTokens: z.int().min(200).optional(),
  raw: z.boolean().optional().describe('Keep nulls, links and ADF'),
});

/** Models often write a JSON body as a string, so a string is read as typed text. */
export function toRequest(input: z.infer<typeof requestInput>): CallRequest {
  const { app, method = 'GET', path, params, body, headers, force, skipAuth } = input;
  const given = typeof body === 'string' ? { bodyText: body } : { body: body ?? undefined };
  return { app, method, path, params: readParams(params), headers, force, skipAuth, ...given };
}

function readParams(params: string | JsonObject | undefined): JsonObject | undefined {
  if (typeof params !== 'string') return params;
  const parsed = reviveLongNumbers(tryParseExact(markLongNumbers(params.trim() || '{}')));
  if (isRecord(parsed)) return parsed;
  throw new ResolverError('invalid-input', 'params is not a JSON object.', 'Write it like {"id": 5}.');
}

export type ToolQuery = ReplyQuery & { maxTokens: number };

export function toQuery({
  select,
  filter,
  limit,
  offset,
  maxTokens,
  raw,
}: z.infer<typeof queryInput>): ToolQuery {
  const budget = maxTokens
    ? { maxTokens }
    : { maxTokens: DEFAULT_MAX_TOKENS, maxCharacters: MAX_RESULT_CHARACTERS };
  return { select, filter, limit, offset, compact: !raw, ...budget };
}
