import type { Letter } from "./messages.ts";
import type { Later, MailSender } from "./sender.ts";

export type Post = { later: Later; send: (letter: Letter) => ReturnType<MailSender["send"]> };
