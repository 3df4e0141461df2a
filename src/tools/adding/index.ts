import type { Tool } from '../tool';

export const addingTools: Tool[] = [];
