import { z } from 'zod';
import { authSettingsShape } from '../call/auth/settings';
import { callSettingsShape } from '../call/settings';

/** One entry of the `endpointResolver.apis` setting or of a `--config` file. */
export const apiConfigSchema = z.strictObject({
  name: z.string().describe('The app name to pick it by.'),
  spec: z.string().describe('The file or URL of its spec.'),
  baseUrl: z.string().optional().describe("Replaces the spec's server URL."),
  headers: z.record(z.string(), z.string()).optional().describe('Sent with every call.'),
  ...callSettingsShape,
  ...authSettingsShape,
});

export type ApiConfig = z.infer<typeof apiConfigSchema>;
