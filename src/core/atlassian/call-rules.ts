import type { CallRules } from '../call/rules';

export const jiraCallRules: CallRules = {};
export const confluenceCallRules: CallRules = {};
