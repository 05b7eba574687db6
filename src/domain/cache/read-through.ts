import { hash } from "node:crypto";
import { type AsyncResult, ok, type StorageError } from "#kit/domain";
import type { OwnerId } from "../accounts/owner.ts";
import { type ContentRepository, EMPTY_VERSION } from "../contents/content-repository.ts";
import type { Cache, Outcome } from "./cache.ts";
import { joiningNextRead } from "./next-read.ts";
import { type Read, singleFlight } from "./single-flight.ts";

export type Search<Question, Answer> = (
  owner: OwnerId,
  question: Question,
  signal?: AbortSignal,
) => AsyncResult<Answer, StorageError>;

export type ReadThrough = <Question, Answer>(
  name: string,
  search: Search<Question, Answer>,
  record: (outcome: Outcome) => void,
) => Search<Question, Answer>;

const digestOf = (question: unknown): string =>
  hash(
    "sha256",
    JSON.stringify(question, (_, value) => (value instanceof Set ? [...value] : value)),
    "base64url",
  );

/**
 * Wraps searches so that their answers are cached. Each key holds the library's version, which
 * every write changes, so no entry ever has to be invalidated.
 */
export const readThrough = (version: ContentRepository["version"], cache: Cache): ReadThrough => {
  const versionOf = joiningNextRead(version);

  // A write between reading the version and searching makes the answer newer than its key.
  // Restoring a backup could bring that version back, so the answer is stored only if the version
  // is unchanged.
  const storeIfCurrent = async (owner: OwnerId, before: string, key: string, answer: unknown) => {
    const after = await versionOf(owner);
    if (after.ok && after.value === before) await cache.set(key, answer);
  };

  return <Question, Answer>(
    name: string,
    search: Search<Question, Answer>,
    record: (outcome: Outcome) => void,
  ) => {
    const underWay = new Map<string, Read<Answer>>();

    const start = (owner: OwnerId, question: Question, before: string, key: string) => {
      const forget = () => {
        if (underWay.get(key) === join) underWay.delete(key);
      };
      const join: Read<Answer> = singleFlight(async (signal) => {
        let storing: Promise<void> | undefined;
        try {
          const cached = await cache.get(key);
          record(cached === undefined ? "miss" : "hit");
          // The cast is safe, because the key holds this search's name.
          if (cached !== undefined) return ok(cached as Answer);
          const answer = await search(owner, question, signal);
          if (answer.ok) storing = storeIfCurrent(owner, before, key, answer.value);
          return answer;
        } finally {
          // Callers don't wait for the answer to be stored. Until it is, they get it from
          // `underWay`.
          if (storing) storing.then(forget, forget);
          else forget();
        }
      }, forget);
      underWay.set(key, join);
      return join;
    };

    return async (owner: OwnerId, question: Question, signal?: AbortSignal) => {
      const before = await versionOf(owner);
      if (!before.ok) return before;
      // A library can be filled and emptied between two reads of this version, so it can't be a
      // key.
      if (before.value === EMPTY_VERSION) return search(owner, question, signal);
      const key = `${owner}:${before.value}:${name}:${digestOf(question)}`;
      const running = underWay.get(key);
      if (running) record("shared");
      return (running ?? start(owner, question, before.value, key))(signal);
    };
  };
};
