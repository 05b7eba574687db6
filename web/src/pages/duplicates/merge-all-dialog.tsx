import { type ReactNode, useRef, useState } from "react";
import { ApiError } from "../../api/answer.ts";
import { useWrite } from "../../api/queries.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { useToast } from "../../components/toasts.tsx";
import { countOf, formatNumber } from "../../format.ts";
import { areBookmarks, type Copies, merge } from "./merge.ts";

/** These refusals are about one link, so the others can still be merged. */
const isAboutOneLink = (error: unknown) =>
  error instanceof ApiError && [400, 404, 409].includes(error.status);

const reportOf = (merged: number, left: number) =>
  `Merged the copies of ${countOf(merged, "link")}.` +
  (left > 0 ? ` ${formatNumber(left)} left for you to look at.` : "");

type Props = { links: Copies[]; onClose: () => void };

export const MergeAllDialog = ({ links, onClose }: Props): ReactNode => {
  const toast = useToast();
  // The total is fixed at the start, because `links` shrinks with each merge.
  const [total] = useState(links.length);
  const [done, setDone] = useState<number>();
  const isClosed = useRef(false);

  const mergeAll = useWrite(async (api) => {
    const undos: (() => Promise<void>)[] = [];
    const undoAll = async () => {
      for (let undo = undos.pop(); undo; undo = undos.pop()) await undo();
    };
    try {
      for (const [index, copies] of links.filter(areBookmarks).entries()) {
        if (isClosed.current) break;
        setDone(index);
        const undo = await merge(api, copies, false).catch((error: unknown) => {
          if (!isAboutOneLink(error)) throw error;
        });
        if (undo) undos.push(undo);
      }
    } finally {
      const text = reportOf(undos.length, links.length - undos.length);
      toast({ text, undo: undos.length > 0 ? undoAll : undefined });
    }
  });

  return (
    <FormDialog
      title={`Merge the copies of ${countOf(total, "link")}?`}
      action="Merge all"
      onSubmit={() => mergeAll.mutateAsync()}
      onClose={() => {
        isClosed.current = true;
        onClose();
      }}
    >
      <p>
        A link is left for you to look at if one of its copies is a note that mentions it, or if
        merging would make a share show more.
      </p>
      {done !== undefined && <progress aria-label="Merged" value={done} max={total} />}
    </FormDialog>
  );
};
