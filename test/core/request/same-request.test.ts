import fc from 'fast-check';
import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { corpusFiles } from '../../../scripts/corpus-check';
import { createResolver, InvalidRequestError, type Operation, type Schema } from '../../../src/core';
import { makeExample } from '../../../src/core/schema/example';
import { isSecretName } from '../../../src/core/support/secret-names';
import { toFields } from '../../../src/mcp/endpoints/fields';
import { inMemory, stopAll } from '../../mcp/support';
import { sendJson, serve } from '../../support/server';
import { scratchFile } from '../../support/shared';
import { runCurl, summarise } from './support';

const SEED = Number(process.env.SEED ?? 12);
const SPECS = Number(process.env.SPECS ?? 24);
const AWKWARD = `it's a/b & "c"=$d`;

function sampleValue(schema: Schema) {
  const text = JSON.stringify(makeExample({}, schema));
  return JSON.parse(text, (_, value) => (value === 'string' ? AWKWARD : value));
}

/** The same values twice: as `call` and `snippet` take them, and as the endpoint's tool does. */
function sampleValues({ inputs }: Operation, file: string) {
  const { fields, flatBody } = toFields(inputs, [], ['_select']);
  // Optional credentials are left out, as a snippet would not hold them.
  const chosen = fields.filter(
    ({ name = '', required }) =>
      required || !/key|token|auth|secret|sig|pass|session|cookie|credential/i.test(name),
  );
  const given = chosen.map((field) => ({ ...field, value: field.isFile ? file : sampleValue(field.schema) }));
  const data = given.filter(({ place, isFile }) => place === 'body' && !isFile);
  const params = given.filter(({ place }) => place !== 'body');
  const hasMembers = flatBody && (flatBody.required || data.length > 0);
  const body = hasMembers ? Object.fromEntries(data.map(({ name, value }) => [name, value])) : data[0]?.value;
  const isText = typeof body === 'string' && inputs.body?.kind !== 'json';
  return {
    input: Object.fromEntries(given.map(({ key, value }) => [key, value])),
    values: {
      params: Object.fromEntries(params.map(({ place, name, value }) => [`${place}:${name}`, value])),
      bodyText: isText ? body : (JSON.stringify(body) ?? ''),
      files: given.filter(({ isFile }) => isFile).map(({ name }) => ({ field: name, path: file })),
    },
  };
}

/** A snippet has a variable in place of a credential, even of a required one. */
function withoutSecrets({ line, headers, body }: Awaited<ReturnType<typeof summarise>>) {
  const [address, query = ''] = line.split(/\?(.*)/);
  const pairs = query
    .split('&')
    .filter((pair) => pair && !isSecretName(decodeURIComponent(pair.split('=')[0])));
  return {
    address,
    pairs,
    headers: Object.entries(headers)
      .filter(([name]) => !isSecretName(name))
      .sort(),
    body,
  };
}

describe('a seeded sample of the corpus', () => {
  afterEach(stopAll);

  it('puts the same request on the wire by curl snippet, call and endpoint tool', async () => {
    const server = await serve((_, response) => sendJson(response, {}));
    const upload = scratchFile('note.txt', 'the contents');
    const small = corpusFiles().filter((file) => statSync(file).size < 60_000);
    const sample = <Item>(items: Item[], numRuns: number) =>
      items.length === 0
        ? []
        : [...new Set(fc.sample(fc.constantFrom(...items), { seed: SEED, numRuns, unbiased: true }))];
    // These few hold every style of parameter and every kind of upload.
    const varied = small.filter((file) =>
      /3\.[01].json.(file-uploads|parameters-style|petstore)\.json$/.test(file),
    );
    const kinds = new Set<string | undefined>();
    let [compared, refused] = [0, 0];

    for (const spec of [...varied, ...sample(small, SPECS)]) {
      const apis = [{ name: 'api', spec, baseUrl: `${server.url}/base`, endpointTools: true }];
      const resolver = createResolver({ offline: true, apis });
      const agent = await inMemory({ app: 'api', apis, allowWrites: true, fileRoots: [dirname(upload)] });
      const [, ...tools] = await agent.names();
      const { operations } = await resolver.operations({ app: 'api' });
      for (const operation of varied.includes(spec) ? operations : sample(operations, 3)) {
        const ref = { method: operation.method, path: operation.specPath };
        const { input, values } = sampleValues(operation, upload);
        const tool = tools[operations.indexOf(operation)];
        const where = `${spec} ${ref.method} ${ref.path}`;
        const refusal = await resolver.call({ app: 'api', ...ref, ...values }).then(
          () => undefined,
          (error) => error,
        );
        if (refusal) {
          assert.ok(refusal instanceof InvalidRequestError, `${where}: ${refusal.stack}`);
          // The one awkward text cannot suit every field. Any other refusal is a fault.
          for (const { field, message } of refusal.faults)
            assert.match(message, /must match|more than \d+ characters|cannot be empty/, `${where} ${field}`);
          assert.match(await agent.failure(tool, input), /^Not sent/, where);
          refused++;
          continue;
        }
        const called = await summarise(server.requests.at(-1)!);
        await agent.text(tool, input);
        assert.deepEqual({ where, ...(await summarise(server.requests.at(-1)!)) }, { where, ...called });

        const { text } = await resolver.snippet(ref, { app: 'api', ...values });
        const unsigned = text
          .replace(/ \\\n {2}-[uH] (".*\$API_\w+"|'.*'"\$API_\w+")(?= \\$|$)/gm, '')
          .replace(/[?&][^?&]+='"\$API_\w+"('&[^']+'"\$API_\w+")*/, "'");
        const byCurl = await summarise(await runCurl(server, unsigned));
        assert.deepEqual({ where, ...withoutSecrets(byCurl) }, { where, ...withoutSecrets(called) });
        kinds.add(operation.inputs.body?.kind);
        compared++;
      }
    }
    await server.close();
    assert.ok(compared >= 80 && refused < compared / 5, `${compared} compared, ${refused} refused`);
    for (const kind of [undefined, 'json', 'form', 'multipart', 'file'])
      assert.ok(kinds.has(kind), `no ${kind} body`);
    if (process.env.SPECS) console.log({ compared, refused });
  }).timeout(600_000);
});
