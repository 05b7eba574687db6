import { useLoggedIn } from "../api/context.ts";
import { useWrite } from "../api/queries.ts";
import type { Content } from "../api/session.ts";
import { useToast } from "../components/toasts.tsx";
import { countOf } from "../format.ts";

/** Deletes at once, and offers to undo it. */
export const useDelete = (): ((contents: Content[]) => Promise<void>) => {
  const { upload } = useLoggedIn();
  const toast = useToast();

  const remove = useWrite((api, contents: Content[]) =>
    api.v1.contents.bulk.$post({ json: { ids: contents.map(({ id }) => id), delete: true } }),
  );
  // An import, unlike a PUT, brings the dates back too, and so each content's place in the list.
  const restore = useWrite(async (_, contents: Content[]) => {
    const rows = contents.map(({ links: _links, ...row }) => row);
    const file = new Blob([JSON.stringify(rows.toSorted((a, b) => a.id.localeCompare(b.id)))]);
    const { problems } = await upload(file);
    if (problems[0]) throw new Error(`Not everything came back: ${problems[0].message}.`);
  });

  return (contents) =>
    remove.mutateAsync(contents).then(
      () =>
        toast({
          text: `Deleted ${countOf(contents.length, "content")}.`,
          undo: () => restore.mutateAsync(contents),
        }),
      (error: Error) => toast({ text: error.message }),
    );
};
