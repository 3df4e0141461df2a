import { z } from 'zod';

/** The part of an API's configuration that governs signing in. */
export const authSettingsShape = {
  auth: z.object({ type: z.string() }).optional().describe('How to sign in.'),
};
