import {
  deserializeMessage,
  serializeMessage,
  type JSONRPCMessage,
  type Transport,
} from '@modelcontextprotocol/server';
import { markIntactNumbers } from '../core/support/exact-json';

const MAX_LINE_LENGTH = 16 * 2 ** 20;

/** The SDK's own would round long numbers, skip a broken line in silence, and drop calls in flight as the input ends. */
export class StdioTransport implements Transport {
  onmessage?: Transport['onmessage'];
  onerror?: (error: Error) => void;
  onclose?: () => void;
  private pending = '';

  start(): Promise<void> {
    process.stdin.setEncoding('utf8').on('data', this.read).on('error', this.report);
    return Promise.resolve();
  }

  send(message: JSONRPCMessage): Promise<void> {
    return new Promise((resolve) => process.stdout.write(serializeMessage(message), () => resolve()));
  }

  close(): Promise<void> {
    process.stdin.off('data', this.read).off('error', this.report).pause();
    this.onclose?.();
    return Promise.resolve();
  }

  private readonly report = (error: unknown): void => this.onerror?.(error as Error);

  private readonly read = (chunk: string): void => {
    const lines = chunk.split('\n');
    lines[0] = this.pending + lines[0];
    this.pending = lines.pop() ?? '';
    for (const line of lines.map((each) => each.trim()).filter(Boolean)) {
      try {
        this.onmessage?.(deserializeMessage(markIntactNumbers(line)));
      } catch (error) {
        this.report(error);
      }
    }
    if (this.pending.length <= MAX_LINE_LENGTH) return;
    this.report(new RangeError('The message is too long.'));
    void this.close();
  };
}
