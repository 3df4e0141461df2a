import type { Tool } from '../tool';

export const signInTools: Tool[] = [];
