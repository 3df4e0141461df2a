import { asObject } from '../../../core/support/json';
import { clip } from '../../../core/support/text';
import type { ToolListing } from '../../../mcp/served-tool';
import { Toolboxes } from '../../../mcp/toolboxes';
import { print, printJson, printWarnings, styled } from '../../output';
import { mcpOptionsFrom, type ToolsFlags } from './options';

export async function printTools(name: string | undefined, flags: ToolsFlags): Promise<void> {
  const toolboxes = await Toolboxes.open(await mcpOptionsFrom(flags));
  try {
    const inventory = await toolboxes.inventory(name, !flags.stdio);
    if (flags.json) return printJson(inventory);
    printWarnings(inventory.warnings);
    print([...inventory.tools.map(toText), `Apps: ${inventory.apps.join(', ')}`].join('\n\n'));
  } finally {
    await toolboxes.close();
  }
}

function toText({ name, description, inputSchema, annotations }: ToolListing): string {
  const mark = annotations.destructiveHint ? ` ${styled('yellow', 'writes')}` : '';
  const inputs = Object.keys(asObject(inputSchema.properties)).join(', ');
  return `${styled('bold', name)}${mark}\n  ${clip(description, 200)}\n  ${styled('dim', `Inputs: ${inputs}`)}`;
}
