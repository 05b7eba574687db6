import type { Api } from "../../api/answer.ts";
import { readTagNames } from "../../api/tags.ts";
import { tagKey } from "../../compare.ts";
import { parentIn } from "../../sidebar/tag-tree.ts";

export type Renaming = { from: string; to: string; withChildren: boolean };

export type Move = { from: string; to: string };

/** The renames in the order to make them, and the existing tags that they would merge into. */
export type Plan = { moves: Move[]; merges: string[] };

export const planRename = async (api: Api, { from, to, withChildren }: Renaming): Promise<Plan> => {
  const [sources, targets] = await Promise.all([readTagNames(api, from), readTagNames(api, to)]);
  const moves = sources.flatMap((name) => {
    if (tagKey(name) === tagKey(from)) return [{ from: name, to }];
    const parent = withChildren && parentIn(name, from);
    return parent ? [{ from: name, to: to + name.slice(parent.length) }] : [];
  });
  // When `a` becomes `a/b`, the old `a/b` must become `a/b/b` first, or the two would merge.
  const direction = to.length > from.length ? -1 : 1;
  moves.sort((one, other) => direction * (one.from.length - other.from.length));

  const leaving = new Set(moves.map((move) => tagKey(move.from)));
  const arriving = new Set(moves.map((move) => tagKey(move.to)));
  const merges = targets.filter((name) => arriving.has(tagKey(name)) && !leaving.has(tagKey(name)));
  return { moves, merges };
};
