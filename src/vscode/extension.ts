import type * as vscode from 'vscode';
import { registerAgentTools } from './agent-tools';
import { registerApis } from './apis/register';
import { registerCalling } from './calling/register';
import { registerChat } from './chat/register';
import { registerEditor } from './editor/register';
import { registerHistory } from './history/register';
import { Host } from './host';
import { registerMcp } from './mcp/register';
import { registerPalette } from './palette/register';
import { registerSettings } from './settings';
import { registerSidebar } from './sidebar/register';
import { registerSignIn } from './sign-in/register';
import { registerUpkeep } from './upkeep';

/** Only registers. Each feature imports its code, and the core, when it is first used. */
export function activate(context: vscode.ExtensionContext): void {
  const host = new Host(context);
  registerSettings(host);
  registerPalette(host);
  registerSidebar(host);
  registerUpkeep(host);
  registerApis(host);
  registerSignIn(host);
  registerCalling(host);
  registerHistory(host);
  registerEditor(host);
  registerAgentTools(host);
  registerChat(host);
  registerMcp(host);
}
