import { bodyOf } from "../api/answer.ts";
import { useLoggedIn } from "../api/context.ts";
import { useWrite } from "../api/queries.ts";
import type { Content } from "../api/session.ts";
import { useToast } from "../components/toasts.tsx";
import { countOf, formatNumber } from "../format.ts";
import { features } from "../slots.tsx";

const idsOf = (contents: Content[]) => contents.map(({ id }) => id);

const reportOf = (affected: number, asked: number): string => {
  const missed = affected < asked ? ` ${formatNumber(asked - affected)} had gone already.` : "";
  return `Deleted ${countOf(affected, "content")}.${missed}`;
};

/** Deletes at once, and offers to undo it. */
export const useDelete = (): ((contents: Content[]) => Promise<void>) => {
  const { api, upload } = useLoggedIn();
  const toast = useToast();
  const deleting = features.find((feature) => feature.deleting)?.deleting;

  const remove = useWrite(async (_, contents: Content[]) => {
    const ids = idsOf(contents);
    if (deleting) return deleting.remove(api, ids);
    return (await bodyOf(api.v1.contents.bulk.$post({ json: { ids, delete: true } }))).affected;
  });

  // An import, unlike a PUT, brings the dates back too, and so each content's place in the list.
  const importAgain = async (contents: Content[]) => {
    const rows = contents.map(({ links: _links, ...row }) => row);
    const file = new Blob([JSON.stringify(rows.toSorted((a, b) => a.id.localeCompare(b.id)))]);
    const { problems } = await upload(file);
    if (problems[0]) throw new Error(`Not everything came back: ${problems[0].message}.`);
  };

  // An undo keeps the client of its deletion, since another library may be open by then.
  const runUndo = useWrite((_, undo: () => Promise<void>) => undo());
  const undoOf = (contents: Content[], deleted: number) => async () => {
    if (!deleting) return importAgain(contents);
    const missing = deleted - (await deleting.restore(api, idsOf(contents)));
    if (missing > 0) {
      toast({
        text: `${countOf(missing, "content")} had been restored or deleted for good already.`,
      });
    }
  };

  return (contents) =>
    remove.mutateAsync(contents).then(
      (affected) =>
        toast({
          text: reportOf(affected, contents.length),
          undo: affected > 0 ? () => runUndo.mutateAsync(undoOf(contents, affected)) : undefined,
        }),
      (error: Error) => toast({ text: error.message }),
    );
};
