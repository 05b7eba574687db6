import {
  keepPreviousData,
  type UseInfiniteQueryResult,
  type UseMutationResult,
  useInfiniteQuery,
  useMutation,
  useQueryClient,
} from "@tanstack/react-query";
import type { Api } from "./answer.ts";
import { useLoggedIn } from "./context.ts";

export const LARGEST_PAGE = "1000";

export type Paged<Item> = UseInfiniteQueryResult<{ items: Item[]; total?: number }>;

export type Page<Item> = { items: Item[]; nextCursor: string | null; total?: number };
type PageRequest = { cursor?: string };

const joinPages = <Item>({ pages }: { pages: Page<Item>[] }) => ({
  items: pages.flatMap(({ items }) => items),
  total: pages[0]?.total,
});

/** Reads one of the API's paged lists. The result holds the items of all pages fetched so far. */
export const usePaged = <Item>(
  queryKey: unknown[],
  read: (api: Api, request: PageRequest) => Promise<Page<Item>>,
  enabled = true,
): Paged<Item> => {
  const { api, library } = useLoggedIn();
  const first: PageRequest = {};
  return useInfiniteQuery({
    queryKey: [library.id, ...queryKey],
    enabled,
    queryFn: ({ pageParam }) => read(api, pageParam),
    initialPageParam: first,
    getNextPageParam: ({ nextCursor }) =>
      nextCursor === null ? undefined : { cursor: nextCursor },
    select: joinPages<Item>,
    placeholderData: keepPreviousData,
  });
};

/** Reads every page of a list. */
export const readAll = async <Item>(
  read: (cursor?: string) => Promise<Page<Item>>,
): Promise<Item[]> => {
  const all: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await read(cursor);
    all.push(...page.items);
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  return all;
};

/** A mutation that refetches everything on screen when it succeeds. */
export const useWrite = <Input = void, Output = unknown>(
  write: (api: Api, input: Input) => Promise<Output>,
): UseMutationResult<Output, Error, Input> => {
  const { api } = useLoggedIn();
  const queries = useQueryClient();
  return useMutation({
    mutationFn: (input: Input) => write(api, input),
    onSuccess: () => void queries.invalidateQueries(),
  });
};
