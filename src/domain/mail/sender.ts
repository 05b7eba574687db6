import type { AsyncResult } from "#kit/domain";

export type Message = { readonly to: string; readonly subject: string; readonly text: string };

export type MailSender = {
  /** Nobody waits for a delivery, so a sender logs its own failures. */
  send: (message: Message) => AsyncResult<void, never>;
};

/** Runs a task in the background, so that the response time reveals nothing about the task. */
export type Later = (task: () => AsyncResult<void, { kind: string }>) => void;
