import { z } from 'zod';

/** The part of an API's configuration that governs calls. */
export const callSettingsShape = {
  timeoutMs: z.number().int().positive().optional().describe('How long a call may take.'),
};
