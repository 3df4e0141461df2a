// `npm run test:prism`. Apart from `npm test` because Prism needs minutes for these two specs.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CallRequest, Reply } from '../../../src/core';
import { correctEndpoint } from '../../../src/core/atlassian/corrections';
import { listBodyExamples } from '../../../src/core/explore/describe/examples';
import { chooseBodyFormat } from '../../../src/core/request/body-format';
import { makeExample } from '../../../src/core/schema/example';
import { listBodies } from '../../../src/core/specs/content';
import { toApi } from '../../../src/core/specs/endpoints';
import { keyOf, type Endpoint } from '../../../src/core/specs/model';
import { startPrism } from '../../support/prism';
import { atlassianResolver, describeWithShared, scratchFile, SPEC_DIR } from '../../support/shared';
import { SPEC_FAULTS } from './spec-faults';

const APIS = [
  { app: 'jira', id: 'jira-v3', operations: 621 },
  { app: 'confluence', id: 'confluence-v2', operations: 218 },
];

// The generated examples of these leave a map empty that needs an entry.
const properties = { flag: { textual: true } };
const BODIES: Record<string, object> = {
  'POST /rest/api/3/issue/properties': { entitiesIds: [1], properties },
  'POST /rest/api/3/issue/properties/multi': { issues: [{ issueID: 1, properties }] },
};

/** Every parameter and a body, from the spec's examples or generated. */
function requestFor(endpoint: Endpoint): CallRequest {
  const { api, method, path, parameters, operation } = endpoint;
  const values = parameters.map(({ name, in: place, schema, example }) => {
    const value = makeExample(api.document, schema, example);
    return [`${place}:${name}`, value === '' ? 'a' : value];
  });
  const [body] = listBodies(endpoint);
  const [example] = listBodyExamples(endpoint);
  const isBasic = JSON.stringify(operation.security ?? '').includes('basicAuth');
  return {
    method,
    path,
    params: Object.fromEntries(values),
    headers: { Authorization: isBasic ? `Basic ${btoa('prism:prism-password')}` : 'Bearer prism-token' },
    ...(example && !chooseBodyFormat(endpoint).fileFields.length
      ? { body: BODIES[keyOf(endpoint)] ?? example.value }
      : body && { files: [{ path: scratchFile('a.png', 'PNG') }] }),
    skipBackup: true,
  };
}

/** What Prism holds against the request. It also lists faults in the spec's own example replies. */
function objectionsIn({ status, headers, body }: Reply): string[] {
  const objections =
    (headers['sl-violations'] ?? '').match(/"location":\["request".*?"message":"(\\.|[^"])*"/g) ?? [];
  if (status < 400) return objections;
  return objections.length > 0 ? objections : [`${status} ${JSON.stringify(body)}`];
}

for (const { app, id, operations } of APIS) {
  describeWithShared(`every ${id} operation, sent to Prism`, function () {
    this.timeout(20 * 60_000);
    const file = join(SPEC_DIR, `${id}.json`);
    const resolver = atlassianResolver();
    const known = SPEC_FAULTS[id].flatMap((fault) => fault.operations);
    const readSpec = () => JSON.parse(readFileSync(file, 'utf8'));
    let endpoints: Endpoint[];

    before(async () => ({ endpoints } = await toApi({ id, spec: file }, readSpec(), '')));

    /** Prism's objections, for each operation that it has any to. */
    async function sendAll(spec: string, some: Endpoint[]) {
      const prism = await startPrism(spec);
      // Prism serves no base path, and a base URL with a path of its own replaces the spec's.
      const target = { app, baseUrl: `${prism.url}/.`, force: true };
      const rejections: Record<string, string[]> = {};
      try {
        for (const endpoint of some) {
          const reply = await resolver.call(
            { ...requestFor(endpoint), ...target },
            { retries: 0, timeoutMs: 120_000 },
          );
          if (objectionsIn(reply).length > 0) rejections[keyOf(endpoint)] = objectionsIn(reply);
        }
        return rejections;
      } finally {
        await prism.close();
      }
    }

    it('passes our own checks', async () => {
      assert.equal(endpoints.length, operations);
      // Prism goes by the spec as it is written, and our checks by the spec as it is corrected.
      const corrected = await toApi({ id, spec: file, correct: correctEndpoint }, readSpec(), '');
      for (const endpoint of corrected.endpoints) {
        const { faults } = await resolver.previewCall({
          ...requestFor(endpoint),
          app,
          baseUrl: 'http://127.0.0.1',
        });
        // A generated value is "string", which is rightly called a placeholder, and is no query.
        assert.deepEqual(
          faults.filter(({ message }) => !/placeholder|not "string"/.test(message)),
          [],
          keyOf(endpoint),
        );
      }
    });

    it('is accepted, but for the known faults of the spec', async () => {
      const rejections = await sendAll(file, endpoints);
      assert.deepEqual(Object.keys(rejections).sort(), known.toSorted(), JSON.stringify(rejections, null, 2));
    });

    it('is accepted unchanged once those faults are mended', async () => {
      const spec = readSpec();
      const rejected = endpoints.filter((endpoint) => known.includes(keyOf(endpoint)));
      for (const fault of SPEC_FAULTS[id]) fault.mend(spec);
      spec.paths = Object.fromEntries(rejected.map(({ specPath }) => [specPath, spec.paths[specPath]]));
      assert.deepEqual(await sendAll(scratchFile('mended.json', spec), rejected), {});
    });
  });
}
