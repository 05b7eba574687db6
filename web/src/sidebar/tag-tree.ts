import type { TagCount } from "../api/tags.ts";
import { tagKey } from "../compare.ts";

const MAX_DEPTH = 8;

/** A `/` or `::` between two names, so not the one in `https://`. */
const SEPARATOR = /(?<=[^/:\s])(?:\/|::)(?=[^/:])/g;

/** A parent that no content has as a tag has no count. */
export type TagNode = { name: string; count?: number; children: TagNode[] };

/** `label` is what the name adds to that of the row it stands under. */
export type TagRow = TagNode & { label: string; depth: number };

export const largestCountIn = ({ count = 0, children }: TagNode): number =>
  Math.max(count, ...children.map(largestCountIn));

/** `a` and `a/b`, for `a/b::c`. */
const parentsOf = (name: string): string[] =>
  [...name.matchAll(SEPARATOR)].slice(0, MAX_DEPTH).map(({ index }) => name.slice(0, index));

/** The parent, as this name spells it, if the name is below it. */
export const parentIn = (name: string, parent: string): string | undefined =>
  parentsOf(name).find((one) => tagKey(one) === tagKey(parent));

/** A lone `TCP/IP` needs no parent `TCP`. */
const withoutLoneParents = (node: TagNode): TagNode => {
  const children = node.children.map(withoutLoneParents);
  const [first, second] = children;
  return node.count === undefined && first && !second ? first : { ...node, children };
};

/** Keeps the order of the tags: a parent stands where the first of its family did. */
export const treeOf = (tags: TagCount[]): TagNode[] => {
  const top: TagNode = { name: "", children: [] };
  const nodes = new Map<string, TagNode>();
  for (const tag of tags) {
    let parent = top;
    for (const name of [...parentsOf(tag.name), tag.name]) {
      const known = nodes.get(tagKey(name));
      const node = known ?? { name, children: [] };
      if (!known) parent.children.push(node);
      nodes.set(tagKey(name), node);
      parent = node;
    }
    Object.assign(parent, tag);
  }
  return top.children.map(withoutLoneParents);
};

export const rowsOf = (
  nodes: TagNode[],
  isOpen: (node: TagNode) => boolean,
  above?: TagRow,
): TagRow[] =>
  nodes.flatMap((node) => {
    const start = above && parentIn(node.name, above.name);
    const label = start ? node.name.slice(start.length).replace(/^(\/|::)/, "") : node.name;
    const row = { ...node, label, depth: above ? above.depth + 1 : 0 };
    return [row, ...(isOpen(node) ? rowsOf(node.children, isOpen, row) : [])];
  });
