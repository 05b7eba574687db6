import type { ContentRepository } from "./content-repository.ts";
import type { UserRepository } from "./user-repository.ts";

/** Every repository. PostgreSQL and memory each implement the whole record. */
export type Storage = {
  users: UserRepository;
  contents: ContentRepository;
};
