import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { Transform } from 'node:stream';
import { markLongNumbers } from '../core/support/exact-json';

// Past this, the SDK gets the line as it is, and refuses it.
const MAX_LINE_LENGTH = 16 * 2 ** 20;

/** The SDK's transport, which would round long numbers, behind a filter that keeps them. */
export function createStdioTransport(): StdioServerTransport {
  let pending = '';
  const marking = new Transform({
    transform(chunk: Buffer, _encoding, done) {
      // One character a byte, as a chunk may end inside a UTF-8 character.
      pending += chunk.toString('latin1');
      const isReady = chunk.includes('\n') || pending.length > MAX_LINE_LENGTH;
      const end = isReady ? pending.lastIndexOf('\n') + 1 || pending.length : 0;
      const lines = pending.slice(0, end).replace(/.+/g, markLongNumbers);
      pending = pending.slice(end);
      done(null, Buffer.from(lines, 'latin1'));
    },
  });
  const transport = new StdioServerTransport(process.stdin.pipe(marking));
  process.stdin.on('error', (error) => marking.destroy(error));
  transport.onclose = () => process.stdin.unpipe(marking);
  return transport;
}
