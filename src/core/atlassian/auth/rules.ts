import type { AuthRules } from '../../auth/rules';

export const atlassianAuthRules: AuthRules = {
  openAccount: async (context) => new (await import('./account')).AtlassianAccount(context),
};
