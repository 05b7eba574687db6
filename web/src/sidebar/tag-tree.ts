import type { TagCount } from "../api/tags.ts";
import { tagKey } from "../compare.ts";

const MAX_DEPTH = 8;

/** A `/` or `::` between two names, so not the one in `https://`. */
const SEPARATOR = /(?<=[^/:\s])(?:\/|::)(?=[^/:])/g;

/** `count` is absent for a parent that is not itself a tag of any content. */
export type TagNode = { name: string; count?: number; children: TagNode[] };

/** `label` is the name without the prefix that the parent's row shows. */
export type TagRow = TagNode & { label: string; depth: number };

export const largestCountIn = ({ count = 0, children }: TagNode): number =>
  Math.max(count, ...children.map(largestCountIn));

/** The ancestors of a tag. Those of `a/b::c` are `a` and `a/b`. */
const parentsOf = (name: string): string[] =>
  [...name.matchAll(SEPARATOR)].slice(0, MAX_DEPTH).map(({ index }) => name.slice(0, index));

/** If `name` is below `parent`, returns that parent as `name` spells it, whose case may differ. */
export const parentIn = (name: string, parent: string): string | undefined =>
  parentsOf(name).find((one) => tagKey(one) === tagKey(parent));

/** Drops a parent that is no tag and has only one child, so that `TCP/IP` isn't put under `TCP`. */
const withoutLoneParents = (node: TagNode): TagNode => {
  const children = node.children.map(withoutLoneParents);
  const [first, second] = children;
  return node.count === undefined && first && !second ? first : { ...node, children };
};

/**
 * Arranges tags as a tree, in their given order. A parent takes the place of its first descendant.
 */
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
