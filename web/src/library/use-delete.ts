import { batchesOf } from "../api/batches.ts";
import { type Content, changeAll, idsOf } from "../api/contents.ts";
import { useWrite } from "../api/queries.ts";
import { restore } from "../api/trash.ts";
import { useErrorToast, useToast } from "../components/toasts.tsx";
import { countOf, formatNumber } from "../format.ts";

const reportOf = (affected: number, asked: number): string => {
  const missed = affected < asked ? ` ${formatNumber(asked - affected)} had gone already.` : "";
  return `Deleted ${countOf(affected, "item")}.${missed}`;
};

/** Moves contents to the trash, and shows a toast with an undo or with the error. */
export const useDelete = (): ((contents: Content[]) => Promise<void>) => {
  const toast = useToast();
  const showError = useErrorToast();
  const remove = useWrite(async (api, contents: Content[]) => {
    const deleted = await changeAll(api, contents, { delete: true, trash: true });
    // The undo uses this deletion's `api`, since another library may be open by then.
    const undo = async () => {
      let missing = deleted;
      for (const ids of batchesOf(idsOf(contents))) missing -= await restore(api, { ids });
      if (missing <= 0) return;
      toast({ text: `${countOf(missing, "item")} had been restored or deleted for good already.` });
    };
    toast({ text: reportOf(deleted, contents.length), undo: deleted > 0 ? undo : undefined });
  });
  return (contents) => remove.mutateAsync(contents).catch(showError);
};
