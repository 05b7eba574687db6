import { type ReactNode, useEffect, useState, useSyncExternalStore } from "react";
import { type Answer, type Api, bodyOf } from "../../api/answer.ts";
import { anonymous } from "../../api/session.ts";
import { hrefOf, subscribeToUrl } from "../../location.ts";

type Preview = Answer<Api["v1"]["groups"]["preview-invitation"]["$post"]>;

/**
 * A link also holds the group's id, so that a member who opens a used link can be led to the group.
 */
export type Invitation = { code: string; groupId: string | null };

/**
 * The code goes in the fragment, which a browser never sends, so that it stays out of every log.
 */
export const linkTo = (code: string, group: string): string =>
  `${location.origin}${hrefOf({ view: "groups", library: "" })}#${new URLSearchParams({ join: code, group })}`;

/** Parses an invitation link, or only its fragment. */
export const invitationIn = (link: string): Invitation | undefined => {
  const fields = new URLSearchParams(link.trim().replace(/^.*#/, ""));
  const code = fields.get("join");
  return code ? { code, groupId: fields.get("group") } : undefined;
};

export const useInvitationInUrl = (): Invitation | undefined =>
  invitationIn(useSyncExternalStore(subscribeToUrl, () => location.hash));

type Previewed = { code?: string; preview?: Preview; error?: Error };

/**
 * Fetches an invitation's details. It can't use `useQuery`, as the login page has no query client.
 */
export const usePreview = (api: Api, code: string | undefined): Previewed => {
  const [last, setLast] = useState<Previewed>({});
  useEffect(() => {
    if (!code) return;
    bodyOf(api.v1.groups["preview-invitation"].$post({ json: { code } })).then(
      (preview) => setLast({ code, preview }),
      (error: Error) => setLast({ code, error }),
    );
  }, [api, code]);
  return last.code === code ? last : {};
};

const AS_ROLE: Record<Preview["role"], string> = {
  reader: "a reader",
  editor: "an editor",
  owner: "an owner",
};

export const InvitationText = ({ inviter, groupName, role }: Preview): ReactNode => (
  <>
    <bdi>{inviter}</bdi> invites you to{" "}
    <strong>
      <bdi>{groupName}</bdi>
    </strong>
    , as {AS_ROLE[role]}.
  </>
);

/** Tells a visitor of the login page which invitation they have opened. */
export const InvitationNotice = (): ReactNode => {
  const { preview } = usePreview(anonymous, useInvitationInUrl()?.code);
  if (!preview) return null;
  return (
    <p className="notice" role="status">
      <InvitationText {...preview} /> You need an account to join.
    </p>
  );
};
