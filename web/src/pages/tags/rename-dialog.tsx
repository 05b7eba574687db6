import { useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { bodyOf } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { useWrite } from "../../api/queries.ts";
import { useFoundTags } from "../../api/tags.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { Field } from "../../components/form.tsx";
import { useToast } from "../../components/toasts.tsx";
import { countOf } from "../../format.ts";
import type { TagNode } from "../../sidebar/tag-tree.ts";
import { type Move, planRename } from "./rename-plan.ts";
import { usePublishing } from "./use-publishing.tsx";

const mergeWarning = ([first, ...rest]: string[]): string => {
  if (first === undefined) return "The name of another tag merges the two.";
  if (rest.length === 0) return `“${first}” exists. The two become one, for good.`;
  return `“${first}” and ${countOf(rest.length, "other tag")} exist. They are merged for good.`;
};

type Props = { tag: TagNode; onRenamed: (name: string) => void; onClose: () => void };

export const RenameDialog = ({ tag, onRenamed, onClose }: Props): ReactNode => {
  const { api, library } = useLoggedIn();
  const queries = useQueryClient();
  const toast = useToast();
  const field = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(tag.name);
  const [withChildren, setWithChildren] = useState(tag.children.length > 0);
  useEffect(() => field.current?.select(), []);

  const known = useFoundTags({ contains: text, limit: "8" }).data?.items ?? [];
  const renaming = { from: tag.name, to: text.trim(), withChildren };
  const planning = {
    queryKey: [library.id, "rename", renaming],
    queryFn: () => planRename(api, renaming),
    gcTime: 0,
  };
  const planned = useQuery({ ...planning, enabled: renaming.to !== "" }).data;
  // The renames that remain after a failure midway. Planning again might move some tags twice.
  const [left, setLeft] = useState<Move[]>();
  const warned = planned?.merges ?? [];
  const { send, note } = usePublishing(left ?? planned?.moves ?? []);

  const rename = useWrite(async (api, moves: Move[]) => {
    let changed = 0;
    for (const [done, move] of moves.entries()) {
      const request = (publish: boolean) =>
        bodyOf(api.v1.tags.rename.$post({ json: { ...move, publish } }));
      try {
        changed += (await send(move, request)).affected;
      } catch (error) {
        if (done > 0) {
          setLeft(moves.slice(done));
          void queries.invalidateQueries();
        }
        throw error;
      }
    }
    toast({
      text:
        moves.length > 1
          ? `Renamed ${countOf(moves.length, "tag")}.`
          : `Changed ${countOf(changed, "item")}.`,
    });
  });

  const confirmedMoves = async (): Promise<Move[]> => {
    if (renaming.to === "") throw new Error("Give the tag a name.");
    // The plan is fetched again, because the user may have submitted before the warning appeared.
    const { moves, merges } = await queries.fetchQuery(planning);
    if (merges.some((name) => !warned.includes(name))) {
      throw new Error("Nothing has changed yet. Choose Merge to go on.");
    }
    return moves;
  };

  const submit = async () => {
    const moves = left ?? (await confirmedMoves());
    // The field is gone if the user cancelled the dialog while the plan was being fetched.
    if (!field.current) return;
    await rename.mutateAsync(moves);
    onRenamed(renaming.to);
  };

  return (
    <FormDialog
      title={`Rename “${tag.name}”`}
      action={warned.length > 0 ? "Merge" : "Rename"}
      onSubmit={submit}
      onClose={onClose}
    >
      <Field
        ref={field}
        label="New name"
        list="known-tags"
        autoComplete="off"
        readOnly={left !== undefined}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      <datalist id="known-tags">
        {known.map(({ name }) => name !== tag.name && <option key={name} value={name} />)}
      </datalist>
      {tag.children.length > 0 && (
        <label>
          <input
            type="checkbox"
            checked={withChildren}
            disabled={tag.count === undefined || left !== undefined}
            onChange={({ target }) => setWithChildren(target.checked)}
          />{" "}
          Also rename the tags under it
        </label>
      )}
      <p className="hint" aria-live="polite">
        {left
          ? `Some tags are renamed already. ${countOf(left.length, "tag")} to go, from “${left[0]?.from}” on.`
          : mergeWarning(warned)}
      </p>
      {note}
    </FormDialog>
  );
};
