import type { ReactNode } from "react";
import { useLoggedIn } from "../api/context.ts";
import { Banner } from "../components/banner.tsx";

/**
 * Says that another tab has logged in as someone else. A toast would not do, since this tab may be
 * hidden at the time.
 */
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
