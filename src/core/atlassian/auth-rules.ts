import type { AuthRules } from '../call/auth/rules';

export const atlassianAuthRules: AuthRules = { account: 'atlassian' };
