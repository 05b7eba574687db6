import type { AsyncResult } from "#kit/domain";

export type Message = { readonly to: string; readonly subject: string; readonly text: string };

export type MailSender = {
  /** Nobody waits for a delivery, so a sender logs its own failures. */
  send: (message: Message) => AsyncResult<void, never>;
};

/** Runs a task after the answer has gone, so that the answer's timing says nothing about it. */
export type Later = (task: () => AsyncResult<void, { kind: string }>) => void;
