import { Lru } from "../util/lru";
import { NO_BYTES, available, type ByteSource, type Origin } from "./source";

interface Paging {
  readonly length: number;
  readonly pageSize: number;
  /** Makes the bytes of one or more whole pages. `offset` starts a page; only the source's last page is short. */
  readonly load: (offset: number, length: number) => Uint8Array;
  readonly origin?: Origin;
}

const CACHED_BYTES = 2 << 20;

/** Bytes that cost something to get (a file, a decrypted stream), made page by page on demand. */
export function pagedSource({ length, pageSize, load, origin }: Paging): ByteSource {
  const pages = new Lru<number, Uint8Array>(Math.max(2, CACHED_BYTES / pageSize));
  let lastStart = 0;
  let last = NO_BYTES;

  const loadPages = (start: number, end: number): Uint8Array =>
    load(start, Math.min(length, Math.ceil(end / pageSize) * pageSize) - start);
  const page = (start: number): Uint8Array => {
    last = pages.get(start, () => loadPages(start, start + 1));
    lastStart = start;
    return last;
  };

  return {
    length,
    origin,
    read(offset, wanted) {
      const size = available(length, offset, wanted);
      if (size === 0) return NO_BYTES;
      // Records are read in order, so nearly every read falls in the page of the one before.
      if (offset >= lastStart && offset + size <= lastStart + last.length) {
        return last.subarray(offset - lastStart, offset - lastStart + size);
      }
      const skip = offset % pageSize;
      const start = offset - skip;
      if (skip + size <= pageSize) return page(start).subarray(skip, skip + size);
      // A long read would only push useful pages out of the cache.
      if (skip + size > 2 * pageSize) return loadPages(start, offset + size).subarray(skip, skip + size);
      const joined = new Uint8Array(size);
      joined.set(page(start).subarray(skip));
      joined.set(page(start + pageSize).subarray(0, skip + size - pageSize), pageSize - skip);
      return joined;
    },
  };
}
