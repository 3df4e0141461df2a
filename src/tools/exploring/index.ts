import type { Tool } from '../tool';

export const exploringTools: Tool[] = [];
