// Prints the megabytes that this whole process holds once both apps have answered. Needs --expose-gc.
import { atlassianResolver } from '../test/support/shared';

const resolver = atlassianResolver();
await resolver.resolve('add a comment');
gc!();
gc!(); // buffers are freed a collection later than the objects that held them
const { heapUsed, arrayBuffers } = process.memoryUsage();
console.log((heapUsed + arrayBuffers) / 2 ** 20);
await resolver.close();
