import type { Binding } from './binding';
import type { Verdict } from './probe';
import { isRenewable, type Tokens } from './tokens';

/** Tries credentials as a call would use them, renewing a token once if it is refused. */
export async function verify(
  bindings: Binding[],
  tokens: Tokens,
  tryOut: (bindings: Binding[]) => Promise<Verdict>,
): Promise<Verdict> {
  const current = await tokens.current(bindings);
  const isJustIssued = current.every(
    ({ session }, index) => session && session.token !== bindings[index]?.session?.token,
  );
  const verdict = await tryOut(current);
  if (!verdict.failure) return { accepted: verdict.accepted ?? (isJustIssued || undefined) };
  const isWorthRenewing = !isJustIssued && current.some(isRenewable);
  return isWorthRenewing ? tryOut(await tokens.renewed(current)) : verdict;
}
