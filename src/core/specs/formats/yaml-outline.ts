import type { LoadOptions } from 'js-yaml';
import { asObject } from '../../support/json';
import type { WrittenPaths } from './repeated-routes';

interface Node {
  value?: unknown;
  /** Of a mapping: its keys and values in turn. */
  children: Node[];
}

/** Listens to js-yaml as it parses, and so knows the values that a repeated key replaced. */
export class YamlOutline {
  private readonly root: Node = { children: [] };
  private readonly open = [this.root];

  readonly listener: LoadOptions['listener'] = (event, state) => {
    if (event === 'open') return void this.open.push({ children: [] });
    const node = this.open.pop()!;
    node.value = state.result;
    // A node that might have been a block mapping's first key is reported twice, one inside the other.
    const [only] = node.children;
    this.open.at(-1)!.children.push(only && only.value === node.value ? only : node);
  };

  findPaths(document: unknown): WrittenPaths {
    const top = this.root.children.find(({ value }) => value === document);
    const paths = listEntries(top).findLast(([key]) => key === 'paths')?.[1];
    return listEntries(paths).map(([path, item]) => [
      path,
      listEntries(item).map(([key, { value }]) => [key, () => value]),
    ]);
  }
}

function listEntries(mapping: Node | undefined): [string, Node][] {
  const { value, children = [] } = mapping ?? {};
  const object = asObject(value);
  // An alias has a value and no nodes of its own.
  if (children.length === 0)
    return Object.entries(object).map(([key, each]) => [key, { value: each, children }]);
  return children.flatMap((node, at): [string, Node][] => {
    const key = at % 2 === 1 ? children[at - 1]?.value : undefined;
    return typeof key === 'string' && Object.hasOwn(object, key) ? [[key, node]] : [];
  });
}
