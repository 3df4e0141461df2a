import type { VNode } from 'preact';
import type { EndpointRef, PlanStep } from '../core';
import { EndpointRow } from './parts/endpoint-row';
import { BackButton } from './parts/layer';
import { Awaited } from './parts/notices';
import { useAnswer } from './use-answer';

export function PlanScreen({ goal, app }: { goal: string; app: string }): VNode {
  return (
    <>
      <BackButton />
      <h1 class="padded">Calls to {goal}</h1>
      <PlanSteps goal={goal} app={app} />
    </>
  );
}

export function PlanSteps({ goal, app }: { goal: string | EndpointRef; app: string }): VNode {
  return (
    <Awaited answer={useAnswer('plan', { goal, app })}>
      {({ steps }) =>
        steps.length === 0 ? (
          <p class="muted padded">No endpoint matches that goal. Try other words.</p>
        ) : (
          <ol class="steps">
            {steps.map((step, index) => (
              <li key={index}>
                <EndpointRow endpoint={{ ...step, summary: `${index + 1}. ${step.summary}` }}>
                  {describeResult(step)}
                </EndpointRow>
              </li>
            ))}
          </ol>
        )
      }
    </Awaited>
  );
}

function describeResult({ provides, foundAt }: PlanStep): string {
  const values = provides.map((name) =>
    Object.hasOwn(foundAt, name) ? `${name} (at ${foundAt[name]})` : name,
  );
  return values.length > 0 ? `gives ${values.join(', ')}` : '';
}
