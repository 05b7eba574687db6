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

/** Keeps a search's answers under the library's version, so that nothing is ever invalidated. */
export const readThrough = (version: ContentRepository["version"], cache: Cache): ReadThrough => {
  const versionOf = joiningNextRead(version);

  // An answer may be newer than the version read before it, and a restore can bring that version
  // back. So it is kept only if the version still holds.
  const keep = async (owner: OwnerId, before: string, key: string, answer: unknown) => {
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
        let keeping: Promise<void> | undefined;
        try {
          const kept = await cache.get(key);
          record(kept === undefined ? "miss" : "hit");
          // Only this search's answers are set under a key with its name.
          if (kept !== undefined) return ok(kept as Answer);
          const answer = await search(owner, question, signal);
          if (answer.ok) keeping = keep(owner, before, key, answer.value);
          return answer;
        } finally {
          // Nobody waits for the keeping, and until it is done the answer is shared from here.
          if (keeping) keeping.then(forget, forget);
          else forget();
        }
      }, forget);
      underWay.set(key, join);
      return join;
    };

    return async (owner: OwnerId, question: Question, signal?: AbortSignal) => {
      const before = await versionOf(owner);
      if (!before.ok) return before;
      // A content can come and go between two readings of this version, so it vouches for no answer.
      if (before.value === EMPTY_VERSION) return search(owner, question, signal);
      const key = `${owner}:${before.value}:${name}:${digestOf(question)}`;
      const running = underWay.get(key);
      if (running) record("shared");
      return (running ?? start(owner, question, before.value, key))(signal);
    };
  };
};
