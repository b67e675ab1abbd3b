/** An immutable map from small integers, as a trie on their low bits. A change copies one path. */
export interface PersistentMap<T> {
  readonly key: number;
  readonly value: T;
  readonly branches: readonly (PersistentMap<T> | undefined)[];
}

const BITS = 2;
const MASK = (1 << BITS) - 1;
const NO_BRANCHES = [undefined, undefined, undefined, undefined];

export function lookUp<T>(map: PersistentMap<T> | undefined, key: number): T | undefined {
  for (let node = map, path = key; node; node = node.branches[path & MASK], path >>>= BITS) {
    if (node.key === key) return node.value;
  }
  return undefined;
}

export function withEntry<T>(
  map: PersistentMap<T> | undefined,
  key: number,
  value: T,
  path: number = key,
): PersistentMap<T> {
  if (!map || map.key === key) return { key, value, branches: map?.branches ?? NO_BRANCHES };
  const branches = [...map.branches];
  branches[path & MASK] = withEntry(branches[path & MASK], key, value, path >>> BITS);
  return { key: map.key, value: map.value, branches };
}
