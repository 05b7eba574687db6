import { type ReactNode, useState } from "react";
import { ApiError } from "../../api/answer.ts";
import { useLoggedIn } from "../../api/context.ts";
import { TouchedShares } from "../../features/shares/touched.tsx";

/** A rename or, without `to`, a removal. */
type Change = { from: string; to?: string };

const isSame = (one: Change, other?: Change) => one.from === other?.from && one.to === other.to;

type Publishing = {
  /** Sends a change, with `publish` only if it was refused before and the user has allowed it. */
  send: <T>(change: Change, request: (publish: boolean) => Promise<T>) => Promise<T>;
  /** Lists the shares that the changes affect. After a refusal, it offers to go ahead anyway. */
  note: ReactNode;
};

/**
 * The server refuses a tag change that would make a share show more, unless the request says
 * `publish`. This hook lets a dialog ask the user for that permission.
 */
export const usePublishing = (changes: Change[]): Publishing => {
  const { isOwned } = useLoggedIn().library;
  const [refused, setRefused] = useState<Change & { shareIds: string[]; isAllowed: boolean }>();

  const send: Publishing["send"] = (change, request) =>
    request(isSame(change, refused) && refused?.isAllowed === true).catch((error: unknown) => {
      const shareIds = error instanceof ApiError && error.problem.shareIds;
      if (shareIds) setRefused({ ...change, shareIds, isAllowed: false });
      throw error;
    });

  const refusal = changes.some((change) => isSame(change, refused)) ? refused : undefined;
  const tags = changes.flatMap(({ from, to }) => (to === undefined ? [from] : [from, to]));
  const note = (
    <>
      <TouchedShares tags={tags} exposedIds={refusal?.shareIds ?? []} />
      {refusal && !isOwned && <p className="notice">Only an owner of the group can allow this.</p>}
      {refusal && isOwned && (
        <label>
          <input
            type="checkbox"
            checked={refusal.isAllowed}
            onChange={({ target }) => setRefused({ ...refusal, isAllowed: target.checked })}
          />{" "}
          Go ahead, even though more becomes public
        </label>
      )}
    </>
  );
  return { send, note };
};
