import type { AppGuide } from '../explore/guide';

export const jiraGuide: AppGuide = {};
export const confluenceGuide: AppGuide = {};
