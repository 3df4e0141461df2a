import { z } from 'zod';

const headerName = z.string().regex(/^[\w-]+$/, 'is not a header name');
const from = headerName.describe("The header of the caller's request.");

const forwardingSchema = z.union([
  headerName,
  z.strictObject({ from, header: headerName.describe('The header to send it as.') }),
  z.strictObject({ from, query: z.string().min(1).describe('The query parameter to send it as.') }),
]);

/** The part of an API's configuration that governs how the MCP server offers it. */
export const servingSettingsShape = {
  forwardHeaders: z
    .array(forwardingSchema)
    .optional()
    .describe("MCP over HTTP: the headers that carry each caller's own credentials to this API."),
  endpointTools: z
    .union([z.boolean(), z.array(z.string().min(1))])
    .optional()
    .describe('MCP: one tool for each endpoint, or for those listed by operationId or "METHOD path".'),
};

export const servingSettingsSchema = z.object(servingSettingsShape);

export type ServingSettings = z.infer<typeof servingSettingsSchema>;
