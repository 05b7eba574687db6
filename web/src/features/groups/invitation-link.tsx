import { type ReactNode, useEffect, useState, useSyncExternalStore } from "react";
import { type Answer, type Api, bodyOf } from "../../api/answer.ts";
import { anonymous } from "../../api/session.ts";
import { hrefOf, subscribeToUrl } from "../../location.ts";

type Preview = Answer<Api["v1"]["groups"]["preview-invitation"]["$post"]>;

/** The group is in the link too, so that a member who opens it again is recognised. */
export type Invitation = { code: string; groupId: string | null };

/** A browser sends no fragment, so the code stays out of every log. */
export const linkTo = (code: string, group: string): string =>
  `${location.origin}${hrefOf({ view: "groups", library: "" })}#${new URLSearchParams({ join: code, group })}`;

/** Reads a link, or only its fragment. */
export const invitationIn = (link: string): Invitation | undefined => {
  const fields = new URLSearchParams(link.trim().replace(/^.*#/, ""));
  const code = fields.get("join");
  return code ? { code, groupId: fields.get("group") } : undefined;
};

export const useInvitationInUrl = (): Invitation | undefined =>
  invitationIn(useSyncExternalStore(subscribeToUrl, () => location.hash));

type Previewed = { code?: string; preview?: Preview; error?: Error };

/** Not a query, since the login page has no cache. */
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

/** Tells someone who is logged out why they are here. */
export const InvitationNotice = (): ReactNode => {
  const { preview } = usePreview(anonymous, useInvitationInUrl()?.code);
  if (!preview) return null;
  return (
    <p className="notice" role="status">
      <InvitationText {...preview} /> You need an account to join.
    </p>
  );
};
