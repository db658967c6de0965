import type { StoreClient, Variables } from "./client.ts";
import { Overloaded, TooCostly, TransientError } from "./failures.ts";

const LARGEST_PAGE = 250;
const SMALLEST_PAGE = 10;

export const PAGE_INFO = "pageInfo { hasNextPage endCursor }";

export interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

/** Each page of a query that takes `$first` and `$after`. Pages shrink if the store cannot cope with them. */
export async function* pagesOf<Data, Node>(
  client: StoreClient,
  query: string,
  variables: Variables,
  pageIn: (data: Data) => Page<Node> | undefined,
): AsyncGenerator<Node[]> {
  let first = LARGEST_PAGE;
  let after = variables.after ?? null;
  const readPage = async (attemptNumber: number): Promise<Page<Node> | undefined> => {
    try {
      return pageIn((await client.send<Data>(query, { ...variables, first, after })).data);
    } catch (error) {
      const tooLarge = error instanceof TooCostly || (error instanceof Overloaded && attemptNumber > 1);
      if (!tooLarge || first === SMALLEST_PAGE) throw error;
      first = Math.max(SMALLEST_PAGE, Math.floor(first / 2));
      throw error instanceof TooCostly ? new TransientError(error.message) : error;
    }
  };
  for (;;) {
    const page = await client.retrying(readPage);
    if (page) yield page.nodes;
    if (!page?.pageInfo.hasNextPage) return;
    after = page.pageInfo.endCursor;
  }
}
