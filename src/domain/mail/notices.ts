import { done, ok } from "#kit/domain";
import { limitOn } from "../accounts/attempts.ts";
import type { AccountStorage } from "../accounts/storage.ts";
import type { UserId } from "../accounts/user.ts";
import type { MailRepository } from "./mail-repository.ts";
import type { News } from "./messages.ts";
import type { Post } from "./post.ts";

const MAX_NOTICES = 5;
const WINDOW_SECONDS = 900;

/** Mails news of a change to the user's address, or to a former one, in the background. */
export type Notify = (user: UserId, news: News, formerAddress?: string) => void;

export const createNotifier =
  (
    { users, attempts, mailStore }: AccountStorage & { mailStore: MailRepository },
    post: Post | undefined,
  ): Notify =>
  (id, news, formerAddress) =>
    post?.later(async () => {
      const address = formerAddress ? ok({ email: formerAddress }) : await mailStore.addresses(id);
      if (!address.ok) return address;
      const to = address.value.email;
      if (!to) return done;
      // Each kind of notice has its own limit, so an intruder can't silence it with other mails.
      const limit = limitOn(attempts, ["notices", id, news], MAX_NOTICES, WINDOW_SECONDS);
      const allowed = await limit.spend();
      if (!allowed.ok) return allowed;
      const user = await users.get(id);
      return user.ok ? post.send({ to, username: user.value.value.name, news }) : user;
    });
