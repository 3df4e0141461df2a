import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';

interface Props {
  label: string;
  tabs: Record<string, ComponentChildren>;
  /** The tab to show at the start. */
  first?: string;
  /** Each new object brings that tab to the front. */
  recalled?: { name: string };
}

/** A tab is built when first shown and then kept, so that a half-filled form survives a look elsewhere. */
export function Tabs({ label, tabs, first, recalled }: Props): VNode {
  const names = Object.keys(tabs);
  const id = useId();
  const [visits, setVisits] = useState([first ? names.indexOf(first) : 0]);
  const current = visits[0] ?? 0;
  const select = (index: number): void => setVisits([...new Set([index, ...visits])]);
  useEffect(() => recalled && select(names.indexOf(recalled.name)), [recalled]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = event.key === 'ArrowRight' ? 1 : event.key === 'ArrowLeft' ? -1 : 0;
    if (step === 0) return;
    const next = (current + step + names.length) % names.length;
    select(next);
    document.getElementById(`${id}-${next}`)?.focus();
  };
  return (
    <>
      <div role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {names.map((name, index) => (
          <button
            key={name}
            id={`${id}-${index}`}
            type="button"
            role="tab"
            aria-selected={index === current}
            tabIndex={index === current ? 0 : -1}
            onClick={() => select(index)}
          >
            {name}
          </button>
        ))}
      </div>
      {names.map((name, index) => (
        <div key={name} role="tabpanel" aria-labelledby={`${id}-${index}`} hidden={index !== current}>
          {visits.includes(index) && tabs[name]}
        </div>
      ))}
    </>
  );
}
