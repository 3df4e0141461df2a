import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sendJson, serve } from '../../support/server';
import { ROOT, scratchDir } from '../../support/shared';
import { open, serveSite, specWith } from './support';

const SPEC = specWith('/pets');
const JSON_SPEC = JSON.stringify(SPEC);
const packaged = (file: string) => readFileSync(join(ROOT, 'node_modules', file), 'utf8');
const script = (code: string) => `<!DOCTYPE html><script>${code}</script>`;

/** The real Swagger UI, with its sample URL replaced as its instructions say. */
function swaggerUi(setting: string) {
  const files = ['swagger-ui-bundle.js', 'swagger-ui-standalone-preset.js'];
  return {
    '/docs': { redirect: '/docs/' },
    '/docs/': packaged('swagger-ui-dist/index.html'),
    '/docs/swagger-initializer.js': packaged('swagger-ui-dist/swagger-initializer.js').replace(
      /url: ".*"/,
      setting,
    ),
    ...Object.fromEntries(files.map((file) => [`/docs/${file}`, packaged(`swagger-ui-dist/${file}`)])),
  };
}

/** The page that Redoc's own README tells people to publish, beside its real bundle. */
function redoc() {
  const page = /<redoc spec-url[^]*?<\/script>/.exec(packaged('redoc/README.md'))![0];
  return {
    '/docs': page
      .replace(/spec-url="[^"]*"/, 'spec-url="/x/s"')
      .replace(/src="[^"]*"/, 'src="/redoc.standalone.js"'),
    '/redoc.standalone.js': packaged('redoc/bundles/redoc.standalone.js'),
  };
}

describe('finding the spec behind a docs page', () => {
  const sites: Record<string, string | Record<string, string | object>> = {
    'swagger-ui-dist': swaggerUi('url: "../x/s"'),
    'swagger-ui-dist with a configUrl': {
      ...swaggerUi('url: "", configUrl: "/config"'),
      '/config': { url: '/x/s' },
    },
    'swagger-ui-dist with the spec inline': swaggerUi(`spec: ${JSON_SPEC}`),
    'Redoc as its README sets it up': redoc(),
    'an inline Swagger UI': script(
      `// url: '/old'\nconst path = '/x'; SwaggerUIBundle({ url: \`\${window.location.origin}\${path}\` + '/s' })`,
    ),
    Swashbuckle: script(
      `var config = JSON.parse('{"urls":[{"url":"/x/s","name":"v1"}]}'); SwaggerUIBundle(config)`,
    ),
    'swagger-ui-express': {
      '/docs': '<html><script src="./swagger-ui-init.js"></script>',
      '/swagger-ui-init.js': `var options = { "swaggerDoc": ${JSON_SPEC}, "customOptions": {} }; SwaggerUIBundle({ url: window.location.origin })`,
    },
    'Redoc.init': script(`Redoc.init('/x/s', {}, document.body)`),
    'a static Redoc build': script(
      `const __redoc_state = {"menu":{"activeItemIdx":-1},"spec":{"data":${JSON_SPEC}}};`,
    ),
    'Scalar with data-url': '<script id="api-reference" data-url="/x/s"></script>',
    'Scalar with data-configuration':
      '<script id="api-reference" data-configuration="{&quot;spec&quot;:{&quot;url&quot;:&quot;/x/s&quot;}}"></script>',
    'Scalar with the spec inline': `<script id="api-reference" type="application/json">${JSON_SPEC}</script>`,
    'Scalar.createApiReference': script(`Scalar.createApiReference('#app', { sources: [{ url: '/x/s' }] })`),
    RapiDoc: '<head><base href="/x/"></head><rapi-doc spec-url = "s"></rapi-doc>',
    Stoplight: '<elements-api apiDescriptionUrl="/x/s" router="hash" />',
    'a link': {
      '/docs': '<p><a href="/about">About</a> <a href="/files/v1.json">Download the spec</a>',
      '/files/v1.json': SPEC,
    },
    'a service-desc link': '<link rel="service-desc" href="/x/s">',
    'a well-known path': {
      '/docs': '<html>Nothing here',
      '/openapi.json': '<html>Not here',
      '/v3/api-docs': SPEC,
    },
    'a well-known path and no page': { '/swagger/v1/swagger.json': SPEC },
  };
  for (const [name, pages] of Object.entries(sites)) {
    it(`reads ${name}`, async () => {
      const site = await serveSite({
        '/x/s': SPEC,
        ...(typeof pages === 'string' ? { '/docs': pages } : pages),
      });
      const api = open(`${site.url}/docs`);
      assert.equal((await api.describe('GET /pets')).url, `${site.url}/pets`);
      assert.equal(await api.warnings(), '');
      assert.ok(!site.requests.some(({ url }) => /bundle|standalone/.test(url)), 'downloads no viewer');
    });
  }

  it('makes an API of each of several urls, and caches them all', async () => {
    const urls =
      'urls: [{ url: "/a", name: "Shop" }, { url: "/b", name: "Admin" }, { url: "/c", name: "Gone" }]';
    const site = await serveSite({ ...swaggerUi(urls), '/a': SPEC, '/b': specWith('/users') });
    const cacheDir = scratchDir();
    assert.match(await open(`${site.url}/docs`, {}, { cacheDir }).warnings(), /Not read: \/c \(404\)/);
    const cached = open(`${site.url}/docs`, {}, { cacheDir, offline: true });
    assert.deepEqual(await cached.routes(), ['GET /pets', 'GET /users']);
    assert.equal((await cached.describe('GET /users')).api.title, 'Admin');
  });

  it('keeps a cached spec whose server fails, until the page drops it', async () => {
    const other = await serve((_, response) =>
      isUp ? sendJson(response, SPEC) : response.writeHead(503).end(),
    );
    let isUp = true;
    const urls = `urls: [{ url: "${other.url}/a", name: "Shop" }, { url: "/b", name: "Admin" }]`;
    const site = await serveSite({ ...swaggerUi(urls), '/b': specWith('/users') });
    const api = open(`${site.url}/docs`);
    await api.routes();
    isUp = false;
    assert.match((await api.resolver.refresh({ app: 'mine' }))[0]!.error!, /503\. Try again later/);
    assert.deepEqual(await api.routes(), ['GET /pets', 'GET /users']);
    Object.assign(site.pages, swaggerUi('url: "/b"'));
    await api.resolver.refresh({ app: 'mine' });
    assert.deepEqual(await api.routes(), ['GET /users']);
  });

  it('asks for a header where the page is open and its spec is not, but not for a refused guess', async () => {
    const pages = { '/docs': '<redoc spec-url="/s"></redoc>', '/empty': '<html></html>' };
    const site = await serveSite(pages, ({ url }) => url in pages);
    await assert.rejects(open(`${site.url}/docs`).routes(), /Tried: \/s \(401\).*Give a header/);
    await assert.rejects(open(`${site.url}/empty`).routes(), /Give the spec's own URL/);
  });

  it('takes headers to docs behind a login, and to no other origin', async () => {
    const cdn = await serveSite({ '/s': SPEC });
    const site = await serveSite(swaggerUi(`url: "${cdn.url}/s"`), ({ headers }) => headers.cookie === 's=1');
    await assert.rejects(open(`${site.url}/docs`).routes(), /status 401\. Give a header/);
    assert.deepEqual(await open(`${site.url}/docs`, { specHeaders: { Cookie: 's=1' } }).routes(), [
      'GET /pets',
    ]);
    assert.deepEqual(
      cdn.requests.map(({ headers }) => headers.cookie),
      [undefined],
    );
  });

  it('names a login page, and lists what was tried', async () => {
    const site = await serveSite({
      '/docs': { redirect: '/login' },
      '/login': '<html><input type=password>',
      '/api-docs': { a: 1 },
    });
    await assert.rejects(
      open(`${site.url}/docs`).routes(),
      /HTML login page.*Tried: .*\/openapi\.json \(404\).*\/api-docs \(not a spec\)/,
    );
  });

  it('looks no further when the URL names a file, or holds a spec with a syntax error', async () => {
    const site = await serveSite({
      '/openapi.json': SPEC,
      '/broken': '{"openapi": "3.0.0",\n!}',
      '/page.json': '<html>',
    });
    await assert.rejects(open(`${site.url}/v2.json`).routes(), /status 404/);
    await assert.rejects(open(`${site.url}/page.json`).routes(), /an HTML page/);
    await assert.rejects(open(`${site.url}/broken`).routes(), /line 2/);
  });
});
