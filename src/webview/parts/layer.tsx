import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useSidebar } from '../context';
import { Icon } from './controls';

/** One screen of the stack. A covered one keeps its state, and gets its focus back when it is uncovered. */
export function Layer({ covered, children }: { covered: boolean; children: ComponentChildren }): VNode {
  const layer = useRef<HTMLDivElement>(null);
  const lastFocused = useRef<HTMLElement | null>(null);
  useLayoutEffect(() => {
    if (covered) return;
    const remembered = lastFocused.current?.isConnected ? lastFocused.current : undefined;
    (remembered ?? layer.current?.querySelector<HTMLElement>('[data-stop]'))?.focus();
  }, [covered]);
  return (
    <div
      ref={layer}
      class="layer"
      hidden={covered}
      onFocusIn={({ target }) => (lastFocused.current = target as HTMLElement)}
    >
      {children}
    </div>
  );
}

export function BackButton(): VNode {
  return (
    <button type="button" class="quiet back" title="Back (Escape)" data-stop onClick={useSidebar().back}>
      <Icon name="arrow-left" /> Back
    </button>
  );
}
