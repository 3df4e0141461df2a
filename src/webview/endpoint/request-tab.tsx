import type { VNode } from 'preact';
import type { Description, Parameter, Result } from '../../core';
import { useSidebar } from '../context';
import { Disclosure, IconButton, Section } from '../parts/controls';
import { Notice } from '../parts/notices';
import { Prose } from '../parts/prose';
import { FieldAbout, FieldTitle, SchemaView } from './schema-view';

export function RequestTab({ endpoint, result }: { endpoint: Description; result?: Result }): VNode {
  const { app, requestBody, notes, description, docsUrl } = endpoint;
  return (
    <>
      <Parameters
        title="Path parameters"
        app={app}
        parameters={endpoint.pathParameters}
        values={result?.filled?.path}
      />
      {requestBody && (
        <Section
          title={requestBody.required ? 'Body' : 'Body (optional)'}
          actions={<span class="small-print">{requestBody.contentType}</span>}
        >
          <div class="padded">
            <SchemaView body={requestBody} example={endpoint.examples[0]?.value} />
          </div>
        </Section>
      )}
      {notes.map((note) => (
        <Notice key={note} kind="info">
          {note}
        </Notice>
      ))}
      <Parameters
        title="Query parameters"
        app={app}
        parameters={endpoint.queryParameters}
        values={result?.filled?.query}
      />
      <Parameters title="Headers" app={app} parameters={endpoint.headerParameters} />
      <Parameters title="Cookies" app={app} parameters={endpoint.cookieParameters} />
      <Section title="About" actions={docsUrl && <a href={docsUrl}>Official docs</a>}>
        <div class="padded">
          <Prose text={description} />
          <Access endpoint={endpoint} />
          {result && <Disclosure summary="Why it matched">{() => <Signals result={result} />}</Disclosure>}
        </div>
      </Section>
    </>
  );
}

interface ParametersProps {
  title: string;
  app: string;
  parameters: Parameter[];
  /** From a pasted URL. */
  values?: Record<string, string | string[]>;
}

function Parameters({ title, app, parameters, values = {} }: ParametersProps): VNode | null {
  const { open } = useSidebar();
  if (parameters.length === 0) return null;
  return (
    <Section title={title}>
      <table class="parameters" aria-label={title}>
        <tbody>
          {parameters.map(({ name, required, schema, description }) => (
            <tr key={name}>
              <th scope="row">
                <span>
                  <FieldTitle name={name} required={required} schema={schema} />
                  {Object.hasOwn(values, name) && <code class="given"> = {String(values[name])}</code>}
                </span>
                <IconButton
                  icon="references"
                  label={`Trace ${name}`}
                  onClick={() => open({ kind: 'trace', field: name, app })}
                />
              </th>
              <td>
                <FieldAbout schema={schema} description={description} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}

function Access({ endpoint: { permissions, scopes, granularScopes } }: { endpoint: Description }): VNode {
  const scopeList = (label: string, names: string[]): VNode | false =>
    names.length > 0 && (
      <p>
        <strong>{label}:</strong> <code>{names.join(', ')}</code>
      </p>
    );
  return (
    <>
      {permissions && <Prose text={`**Permissions:**\n${permissions}`} />}
      {scopeList('OAuth scopes', scopes)}
      {scopeList('Granular scopes', granularScopes)}
    </>
  );
}

function Signals({ result: { signals, score } }: { result: Result }): VNode {
  return (
    <table class="pairs" aria-label="Signals">
      <tbody>
        {[...signals, { name: 'Score', points: score, matched: [] }].map(({ name, points, matched }) => (
          <tr key={name}>
            <th scope="row">
              {name} <span class="muted">{matched.join(', ')}</span>
            </th>
            <td class="number">{points}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
