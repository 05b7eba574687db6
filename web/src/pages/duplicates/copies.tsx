import { type ReactNode, useState } from "react";
import { ARCHIVED } from "../../../../src/domain/links/reading-state.ts";
import { hasCode } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { useWrite } from "../../api/queries.ts";
import { hasTag } from "../../compare.ts";
import { FormDialog } from "../../components/dialog.tsx";
import { Link } from "../../components/link.tsx";
import { Message } from "../../components/message.tsx";
import { useErrorToast, useToast } from "../../components/toasts.tsx";
import { formatDay, formatNumber } from "../../format.ts";
import { type Copies, merge } from "./merge.ts";

const MOST_SHOWN = 10;

/** One link's copies, and the button that merges them. */
export const CopiesPanel = ({ copies }: { copies: Copies }): ReactNode => {
  const { canWrite } = useLoggedIn().library;
  const toast = useToast();
  const showError = useErrorToast();
  const [isAsking, setAsking] = useState(false);
  const write = useWrite(async (api, publish: boolean) =>
    toast({ text: "Merged the copies of 1 link.", undo: await merge(api, copies, publish) }),
  );
  const tryMerge = () =>
    write.mutateAsync(false).catch((error: Error) => {
      if (hasCode(error, "would_publish")) setAsking(true);
      else showError(error);
    });

  const { contents } = copies;
  const archived = contents.filter(({ tags }) => hasTag(tags, ARCHIVED)).length;
  return (
    <section className="card panel copies">
      <ul className="rows">
        {contents.slice(0, MOST_SHOWN).map(({ id, message, tags, createdAt }) => (
          <li key={id}>
            <div>
              <Message text={message} />
              <small>
                <Link to={{ content: id }}>{formatDay(createdAt)}</Link>
                {tags.length > 0 && " · "}
                <bdi>{tags.join(", ")}</bdi>
              </small>
            </div>
          </li>
        ))}
      </ul>
      {canWrite && (
        <div className="buttons">
          {archived > 0 && archived < contents.length && (
            <p className="hint">A copy is archived, so the merged link will be too.</p>
          )}
          <button
            type="button"
            // Ignores a double click's second click, which may land on the next link's button.
            onClick={({ detail }) => {
              if (detail <= 1 && !write.isPending) void tryMerge();
            }}
          >
            Merge these {formatNumber(contents.length)}
          </button>
        </div>
      )}
      {isAsking && (
        <FormDialog
          title="This would make more public"
          action="Merge anyway"
          isDangerous
          onSubmit={() => write.mutateAsync(true)}
          onClose={() => setAsking(false)}
        >
          <p>
            A share keeps some of these copies out now, but would show the merged link with all
            their notes and tags.
          </p>
        </FormDialog>
      )}
    </section>
  );
};
