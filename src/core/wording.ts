// A door of its own, since it loads the vocabulary, which starting a host should not.
export { withAntecedents } from './explore/plan/clauses';
