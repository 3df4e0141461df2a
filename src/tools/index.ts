import { addingTools } from './adding';
import { callingTools } from './calling';
import { draftRequest } from './drafting/draft-request';
import { exploringTools } from './exploring';
import { signInTools } from './signing-in';
import type { Tool } from './tool';

/** Every agent tool. Copilot's manifest entries and the MCP definitions are both made from this list. */
export const TOOLS: Tool[] = [
  ...exploringTools,
  draftRequest,
  ...callingTools,
  ...signInTools,
  ...addingTools,
];
