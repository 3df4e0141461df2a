import type { Tool } from '../tool';

export const callingTools: Tool[] = [];
