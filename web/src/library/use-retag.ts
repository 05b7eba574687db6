import { type Content, changeAll, type Retagging, undoRetagging } from "../api/contents.ts";
import { useWrite } from "../api/queries.ts";
import { useToast } from "../components/toasts.tsx";
import { countOf } from "../format.ts";

type Request = {
  contents: Content[];
  change: Retagging;
  /** Words the toast that offers an undo. Without `report`, no toast is shown. */
  report?: (amount: string) => string;
};

export const useRetag = (): ((request: Request) => Promise<void>) => {
  const toast = useToast();
  return useWrite(async (api, { contents, change, report }: Request) => {
    const changed = await changeAll(api, contents, change);
    const undo = changed > 0 ? () => undoRetagging(api, contents, change) : undefined;
    if (report) toast({ text: report(countOf(changed, "item")), undo });
  }).mutateAsync;
};
