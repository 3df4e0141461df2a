import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import type { BodyInput, EndpointInputs, Fault, ParameterInput, Upload } from '../../core';
import { allowedValuesOf } from '../../core/presentation';
import { asText } from '../../core/support/json';
import { ask } from '../bridge';
import { Disclosure, IconButton, LongList } from '../parts/controls';
import type { Draft } from './form';
import { FieldTitle } from './schema-view';

const MAX_BODY_ROWS = 14;

interface Props {
  inputs: EndpointInputs;
  draft: Draft;
  onDraft: (draft: Draft) => void;
  faults: Fault[];
}

export function ParameterFields({ inputs, draft, onDraft, faults }: Props): VNode {
  const all = inputs.parameters;
  const optional = all.filter(({ required }) => !required);
  const fieldFor = (parameter: ParameterInput): VNode => (
    <ParameterField
      key={parameter.key}
      parameter={parameter}
      value={draft.values[parameter.key] ?? ''}
      fault={faults.find((fault) => fault.in === parameter.in && fault.field === parameter.name)}
      onValue={(value) => onDraft({ ...draft, values: { ...draft.values, [parameter.key]: value } })}
    />
  );
  const anyGiven = optional.some(({ key }) => draft.values[key]);
  return (
    <>
      {all.filter(({ required }) => required).map(fieldFor)}
      {optional.length > 0 && (
        <Disclosure
          summary={`Optional parameters (${optional.length})`}
          open={anyGiven || (optional.length === all.length && !inputs.body)}
        >
          {() => optional.map(fieldFor)}
        </Disclosure>
      )}
    </>
  );
}

function ParameterField(props: {
  parameter: ParameterInput;
  value: string;
  fault?: Fault;
  onValue: (value: string) => void;
}): VNode {
  const { parameter, value, fault, onValue } = props;
  const { name, schema } = parameter;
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
        title={asText(schema.description)}
        placeholder={
          schema.type === 'array'
            ? 'a, b, c'
            : typeof schema.default === 'string'
              ? schema.default
              : JSON.stringify(schema.default)
        }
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

export function BodyFields({ inputs: { body }, draft, onDraft, faults }: Props): VNode | null {
  const id = useId();
  if (!body) return null;
  // A file that is the whole body takes the place of text that was only offered.
  const isOnlyOffered = body.kind !== 'multipart' && draft.bodyText === body.minimalText;
  const onFiles = (changed: Draft): void => onDraft(isOnlyOffered ? { ...changed, bodyText: '' } : changed);
  const isData = !['json', 'text', 'file'].includes(body.kind);
  return (
    <>
      {listFileFields(body).map((field, _, all) => (
        <Files key={field} field={field} isLabelled={all.length > 1} draft={draft} onDraft={onFiles} />
      ))}
      <div class="field">
        <label for={id}>
          {body.kind === 'multipart' ? 'Other parts' : 'Body'}{' '}
          <span class="type">{isData ? `as JSON, sent as ${body.contentType}` : body.contentType}</span>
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

/** The name of each part that takes files. A file may also stand in for any body but JSON or a form. */
function listFileFields({ kind, fields }: BodyInput): (string | undefined)[] {
  const names = fields.filter(({ isFile }) => isFile).map(({ name }) => name);
  return names.length > 0 || kind === 'json' || kind === 'form' ? names : [undefined];
}

function Files(props: Pick<Props, 'draft' | 'onDraft'> & { field?: string; isLabelled: boolean }): VNode {
  const { draft, onDraft, field, isLabelled } = props;
  const own = draft.files.filter((file) => file.field === field);
  const setFiles = (files: Upload[]): void => onDraft({ ...draft, files });
  const pick = async (): Promise<void> => {
    const picked = (await ask('pickFiles', null)).value ?? [];
    const added = picked.filter((path) => !own.some((file) => file.path === path));
    setFiles([...draft.files, ...added.map((path) => ({ path, field }))]);
  };
  return (
    <div class="field">
      <LongList items={own}>
        {(file) => (
          <div class="toolbar">
            <code title={file.path}>{file.path.split(/[/\\]/).at(-1)}</code>
            <IconButton
              icon="close"
              label={`Remove ${file.path}`}
              onClick={() => setFiles(draft.files.filter((each) => each !== file))}
            />
          </div>
        )}
      </LongList>
      <button type="button" class="secondary" onClick={() => void pick()}>
        {isLabelled ? `Choose files for ${field}…` : 'Choose files…'}
      </button>
    </div>
  );
}
