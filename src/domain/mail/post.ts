import type { Letter } from "./messages.ts";
import type { Later, MailSender } from "./sender.ts";

/** What the domain needs to send mail: a way to run a task in the background, and a sender. */
export type Post = { later: Later; send: (letter: Letter) => ReturnType<MailSender["send"]> };
