// What the resolver imports on first use.
export { locate } from '../lookup/locate';
export { readInputs } from '../request/inputs';
export { listOperations } from '../request/operations';
export { addSavedValues } from './saved';
export { writeSnippet } from './snippet';
