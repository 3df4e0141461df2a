/** A node or a mark of Atlassian Document Format. */
export interface AdfNode {
  type: string;
  attrs?: Record<string, unknown>;
  content?: AdfNode[];
  marks?: AdfNode[];
  text?: string;
}

export type AdfDocument = AdfNode & { version: 1 };

export function isAdfDocument(value: unknown): value is AdfDocument {
  const { type, content } = (value ?? {}) as Partial<AdfNode>;
  return type === 'doc' && Array.isArray(content);
}
