import type { ReactNode } from "react";
import { useLoggedIn } from "../api/context.ts";
import { Banner } from "../components/banner.tsx";

/** No toast, since the tab may be out of sight when its user changes. */
export const OtherUserNotice = (): ReactNode => {
  const { me, state } = useLoggedIn();
  const now = state();
  if (now.status !== "in" || !now.replaced) return null;
  return (
    <Banner>
      You are now logged in as <bdi>{me.username}</bdi>, through another tab. Any drafts of{" "}
      <bdi>{now.replaced.username}</bdi> are kept for their next login.
    </Banner>
  );
};
