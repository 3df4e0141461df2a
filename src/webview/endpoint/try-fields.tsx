import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { Description, Fault, Parameter } from '../../core';
import { allowedValuesOf } from '../../core/presentation';
import { clip } from '../../core/support/text';
import { ask } from '../bridge';
import { Disclosure, IconButton, LongList } from '../parts/controls';
import { parametersOf, takesFiles, valueKey, type Draft, type Place } from './draft';
import { FieldTitle } from './schema-view';

const MAX_BODY_ROWS = 14;

interface Props {
  endpoint: Description;
  draft: Draft;
  onDraft: (draft: Draft) => void;
  faults: Fault[];
}

export function ParameterFields({ endpoint, draft, onDraft, faults }: Props): VNode {
  const all = parametersOf(endpoint);
  const optional = all.filter(({ parameter }) => !parameter.required);
  const fieldFor = ({ place, parameter }: { place: Place; parameter: Parameter }): VNode => {
    const key = valueKey(endpoint, place, parameter.name);
    return (
      <ParameterField
        key={key}
        parameter={parameter}
        value={draft.values[key] ?? ''}
        fault={faults.find((fault) => fault.in === place && fault.field === parameter.name)}
        onValue={(value) => onDraft({ ...draft, values: { ...draft.values, [key]: value } })}
      />
    );
  };
  const anyGiven = optional.some(
    ({ place, parameter }) => draft.values[valueKey(endpoint, place, parameter.name)],
  );
  return (
    <>
      {all.filter(({ parameter }) => parameter.required).map(fieldFor)}
      {optional.length > 0 && (
        <Disclosure
          summary={`Optional parameters (${optional.length})`}
          open={anyGiven || (optional.length === all.length && !endpoint.requestBody)}
        >
          {() => optional.map(fieldFor)}
        </Disclosure>
      )}
    </>
  );
}

function ParameterField(props: {
  parameter: Parameter;
  value: string;
  fault?: Fault;
  onValue: (value: string) => void;
}): VNode {
  const { parameter, value, fault, onValue } = props;
  const { name, schema, description } = parameter;
  const id = useId();
  // Suggestions, not a closed list, because specs are sometimes wrong.
  const suggestions = schema.type === 'boolean' ? ['true', 'false'] : allowedValuesOf(schema);
  return (
    <div class="field">
      <label for={id}>
        <FieldTitle {...parameter} />
      </label>
      <input
        id={id}
        type="text"
        list={`${id}-values`}
        spellcheck={false}
        title={clip(description, 300)}
        placeholder={schema.type === 'array' ? 'a, b, c' : (JSON.stringify(schema.default) ?? '')}
        aria-invalid={fault !== undefined}
        value={value}
        onInput={({ currentTarget }) => onValue(currentTarget.value)}
      />
      <datalist id={`${id}-values`}>
        {suggestions.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
      {fault && <p class="fault">{`${name} ${fault.message}`}</p>}
    </div>
  );
}

export function BodyFields({ endpoint, draft, onDraft, faults }: Props): VNode | null {
  const id = useId();
  if (!endpoint.requestBody) return null;
  const { contentType } = endpoint.requestBody;
  const isMultipart = /^multipart\//i.test(contentType);
  return (
    <>
      {takesFiles(endpoint) && <Files draft={draft} onDraft={onDraft} />}
      <div class="field">
        <label for={id}>
          {isMultipart ? 'Other parts' : 'Body'}{' '}
          <span class="type">{isMultipart ? 'as a JSON object' : contentType}</span>
        </label>
        <textarea
          id={id}
          wrap="off"
          rows={Math.min(MAX_BODY_ROWS, draft.bodyText.split('\n').length + 1)}
          spellcheck={false}
          aria-invalid={faults.some((fault) => fault.in === 'body')}
          value={draft.bodyText}
          onInput={({ currentTarget }) => onDraft({ ...draft, bodyText: currentTarget.value })}
        />
      </div>
    </>
  );
}

function Files({ draft, onDraft }: Pick<Props, 'draft' | 'onDraft'>): VNode {
  const setFiles = (files: string[]): void => onDraft({ ...draft, files: [...new Set(files)] });
  const pick = async (): Promise<void> =>
    setFiles([...draft.files, ...((await ask('pickFiles', null)).value ?? [])]);
  return (
    <div class="field">
      <LongList items={draft.files}>
        {(file) => (
          <div class="toolbar">
            <code title={file}>{file.split(/[/\\]/).at(-1)}</code>
            <IconButton
              icon="close"
              label={`Remove ${file}`}
              onClick={() => setFiles(draft.files.filter((each) => each !== file))}
            />
          </div>
        )}
      </LongList>
      <button type="button" class="secondary" onClick={() => void pick()}>
        Choose files…
      </button>
    </div>
  );
}
