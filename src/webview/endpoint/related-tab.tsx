import type { VNode } from 'preact';
import type { Description } from '../../core';
import { useSidebar } from '../context';
import { Icon, LongList, Section } from '../parts/controls';
import { EndpointRow } from '../parts/endpoint-row';
import { PlanSteps } from '../plan';

export function RelatedTab({ endpoint: { app, method, path, related } }: { endpoint: Description }): VNode {
  const { open } = useSidebar();
  return (
    <>
      <Section title="Calls that lead here">
        <PlanSteps goal={{ method, path }} app={app} />
      </Section>
      {related.length > 0 && (
        <Section title="Related endpoints">
          <LongList items={related}>{(other) => <EndpointRow endpoint={{ app, ...other }} />}</LongList>
        </Section>
      )}
      <button
        type="button"
        class="link more"
        data-stop
        onClick={() => open({ kind: 'trace', field: '', app })}
      >
        <Icon name="references" /> Trace a field
      </button>
    </>
  );
}
