// Follows the Dockerfile without Docker: a folder stands in for each stage, and this Node.js for the base image.
import ignore from 'ignore';
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { originOf, stopAll } from '../mcp/support';
import { cliEnvironment } from '../support/cli';
import { ROOT, scratchDir } from '../support/shared';
import { cloned, npm, run } from './support';

const TOKEN = { ENDPOINT_RESOLVER_ACCESS_TOKEN: 'the-servers-access-token' };

function readLines(file: string) {
  return readFileSync(file, 'utf8')
    .split('\n')
    .filter((line) => /^[^#\s]/.test(line));
}

/** What Docker is sent. Its patterns are git's, but that each starts at the root. */
function toContext(checkout: string) {
  const rules = ignore().add(
    readLines(join(checkout, '.dockerignore')).map((line) => line.replace(/^!?/, '$&/')),
  );
  const context = scratchDir();
  const filter = (path: string) => path === checkout || !rules.ignores(relative(checkout, path));
  cpSync(checkout, context, { recursive: true, filter });
  return context;
}

function buildImage(dockerfile: string, context: string) {
  const stages = new Map<string, string>();
  let image = { root: '', cwd: '', settings: {} as Record<string, string> };
  for (const line of readLines(dockerfile)) {
    const [instruction, ...words] = line.split(' ');
    if (instruction === 'FROM') {
      image = { root: scratchDir(), cwd: '', settings: {} };
      stages.set(`--from=${words[2]}`, image.root);
    } else if (instruction === 'WORKDIR') {
      mkdirSync((image.cwd = join(image.root, words[0])), { recursive: true });
    } else if (instruction === 'COPY') {
      const from = words[0].startsWith('--') ? stages.get(words.shift()!)! : context;
      const target = join(image.cwd, words.pop()!);
      for (const source of words.map((each) => join(from, each)))
        cpSync(source, statSync(source).isFile() ? join(target, basename(source)) : target, {
          recursive: true,
        });
    } else if (instruction === 'RUN' && words[0] === 'npm') {
      npm(words.slice(1), image.cwd);
    } else {
      assert.match(instruction, /^(USER|EXPOSE|HEALTHCHECK|ENTRYPOINT)$/, `This test cannot follow: ${line}`);
      image.settings[instruction] = words.join(' ');
    }
  }
  return image;
}

describe('the Dockerfile', () => {
  let context: string;
  let image: ReturnType<typeof buildImage>;
  before(() => {
    const checkout = cloned();
    writeFileSync(join(checkout, '.env'), 'SECRET=1');
    context = toContext(checkout);
    image = buildImage(join(checkout, 'Dockerfile'), context);
  });
  after(stopAll);

  /** The arguments of `node`, with the server moved to `port` on loopback. */
  function readCommand(instruction: string, port: string): string[] {
    const { [instruction]: text, EXPOSE } = image.settings;
    assert.ok(text.includes(EXPOSE));
    const [program, ...args] = JSON.parse(
      text.replace(/^CMD /, '').replace(EXPOSE, port).replace('0.0.0.0', '127.0.0.1'),
    );
    assert.equal(program, 'node');
    return args;
  }

  it('takes no stray file, and leaves only the bundle, for a user who is not root', () => {
    assert.deepEqual(
      readdirSync(context).filter((name) => name.startsWith('.')),
      [],
    );
    assert.deepEqual(readdirSync(image.cwd).sort(), ['LICENSE', 'NOTICE', 'dist']);
    assert.equal(image.settings.USER, 'node');
  });

  it('starts a server that is healthy, wants its token and answers the example client', async () => {
    const env = cliEnvironment(TOKEN);
    const url = await originOf(
      spawn(process.execPath, readCommand('ENTRYPOINT', '0'), { cwd: image.cwd, env }),
    );
    run(process.execPath, readCommand('HEALTHCHECK', new URL(url).port), image.cwd);
    assert.equal((await fetch(`${url}/tools`)).status, 401);
    const client = ['examples/client.mjs', `${url}/jira/mcp`, 'delete an issue'];
    assert.match(run(process.execPath, client, ROOT, env), /DELETE \/rest\/api\/3\/issue\/\{issueIdOrKey\}/);
  });
});
