import type { Resolver } from '../../core';
import type { Question } from './question';
import type { Turn } from './turn';

/** What answering one question takes, with nothing of VS Code in it. */
export interface Conversation extends Question {
  resolver: Resolver;
  signal: AbortSignal;
  app?: string;
  /** Oldest first. */
  earlier: Turn[];
  askModel: (prompt: string) => Promise<string>;
}

export interface Reply {
  /** Markdown blocks, with outside text escaped. */
  blocks: string[];
  turn?: Turn;
  copy?: { title: string; text: string };
}
