import { z } from 'zod';
import { ResolverError } from '../../core';
import { inlineCode } from '../../core/support/markdown';
import { defineTool, type Tool } from '../tool';

const SIGN_IN =
  'Ask the user to run "Endpoint Resolver: Sign In…" or `endpoint-resolver auth sign-in`. Never ask them for a secret.';

const checkApiAuth = defineTool({
  name: 'check_api_auth',
  title: 'Check API sign-in',
  description:
    'Shows sign-in status. With an app, tries its credentials; for a login endpoint, shows the masked reply and suggested paths, which you can then set. Use after a 401.',
  input: z.object({
    app: z.string().optional(),
    tokenPath: z.string().min(1).max(200).optional().describe("Set the token's path in the login reply"),
    sessionFields: z
      .record(z.string(), z.string())
      .optional()
      .describe('Set fields sent with the one-time code: {field: path in the reply}'),
  }),
  effect: 'local',
  confirm: ({ app = '', tokenPath, sessionFields }) =>
    Promise.resolve(
      tokenPath || sessionFields
        ? {
            title: 'Change how the login reply is read?',
            message: `For ${inlineCode(app)}: ${inlineCode(JSON.stringify({ tokenPath, sessionFields }))}`,
          }
        : undefined,
    ),
  async run({ app, tokenPath, sessionFields }, { resolver, signal, caller }) {
    const setsPaths = tokenPath !== undefined || sessionFields !== undefined;
    if (caller && setsPaths) {
      throw new ResolverError(
        'refused',
        'A shared server does not let one caller change its sign-in.',
        'Ask its operator to set "auth.tokenPath" or "auth.sessionFields".',
      );
    }
    const statuses = await resolver.authStatus({ app });
    if (caller) {
      // The server's own account, and what its login said, are its operator's business.
      const sendsOwnCredentials = Object.keys({ ...caller.headers, ...caller.query }).length > 0;
      return JSON.stringify({
        sendsOwnCredentials,
        apps: statuses.map(({ app, signedIn }) => ({ app, signedIn })),
      });
    }
    if (statuses.length > 1 && !setsPaths) return JSON.stringify({ apps: statuses });
    const result = await resolver.checkAuth({ app, tokenPath, sessionFields, signal });
    return JSON.stringify({
      ...result,
      nextStep: !result.signedIn || result.accepted === false ? SIGN_IN : undefined,
    });
  },
});

export const signInTools: Tool[] = [checkApiAuth];
