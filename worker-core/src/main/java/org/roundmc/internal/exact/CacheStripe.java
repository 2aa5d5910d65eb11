package org.roundmc.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A part of the cache: counts of components, packed in pages of words so that the collector has
 * nothing to trace. Keys are compared in full, never by hash alone.
 *
 * <p>When it is full, it keeps the half that is worth most: what took long to count, is small, and
 * was made or used lately.
 */
final class CacheStripe {
  /** A page is under half of the smallest region of G1, which would else give it whole ones. */
  private static final int PAGE_BITS = 15;

  private static final int PAGE = 1 << PAGE_BITS;
  private static final int ADDRESS_BITS = 40;
  private static final long ADDRESS = (1L << ADDRESS_BITS) - 1;
  private static final int MAX_SLOTS = 1 << 30;

  // An entry is one word of these fields, the key, and the count. A word of 0 ends a page.
  private static final int FIELD = (1 << 18) - 1;
  private static final int COUNT_SHIFT = 18;
  private static final int COST_SHIFT = 36;
  private static final int TIME_SHIFT = 42;
  private static final int TIMES = 1 << 22;
  private static final int WORTHS = 128;

  private final List<long[]> pages = new ArrayList<>(List.of(new long[64]));

  /** Each 0, or the top of a key's hash and one more than its entry's address. */
  private long[] slots = new long[16];

  private long capacity;
  private long end;
  private int entries;
  private long evictions;

  /** Goes up by one whenever an eighth of the capacity has been written. */
  private long time;

  private long written;

  /** Changes the limit on the pages and slots together. Far above it, it gives memory back. */
  synchronized void allow(long bytes) {
    capacity = bytes / Long.BYTES;
    if (end > PAGE && end + slots.length > capacity + capacity / 4) {
      while (end > capacity / 2) {
        evict();
      }
      pages.subList(Math.min(pages.size(), (int) (end >> PAGE_BITS) + 1), pages.size()).clear();
      slots = new long[Math.min(slots.length, 4 * Integer.highestOneBit(entries + 4))];
      indexAll();
    }
  }

  synchronized long evictions() {
    return evictions;
  }

  /** Sets {@code count} and returns true if the component is there. */
  synchronized boolean find(ComponentKey key, Tally count) {
    long hash = key.hash;
    int mask = slots.length - 1;
    for (int i = (int) hash & mask; slots[i] != 0; i = (i + 1) & mask) {
      if ((slots[i] ^ hash) >>> ADDRESS_BITS == 0) {
        long address = (slots[i] & ADDRESS) - 1;
        long[] page = pages.get((int) (address >> PAGE_BITS));
        int at = (int) address & (PAGE - 1);
        long fields = page[at];
        int countAt = at + 1 + keyWords(fields);
        if (Arrays.equals(page, at + 1, countAt, key.words, 0, key.size)) {
          page[at] = (fields & ((1L << TIME_SHIFT) - 1)) | time << TIME_SHIFT;
          count.read(page, countAt, countWords(fields));
          return true;
        }
      }
    }
    return false;
  }

  /** Adds a component. If two threads add the same, it is there twice, which does no harm. */
  synchronized void put(ComponentKey key, Tally count, long steps) {
    int size = 1 + key.size + count.words();
    if (size >= PAGE) {
      return;
    }
    makeRoom(size);
    end = fit(end, size);
    long[] page = pages.get((int) (end >> PAGE_BITS));
    int at = (int) end & (PAGE - 1);
    long cost = 63L - Long.numberOfLeadingZeros(steps / size + 1);
    page[at] =
        key.size | (long) count.words() << COUNT_SHIFT | cost << COST_SHIFT | time << TIME_SHIFT;
    System.arraycopy(key.words, 0, page, at + 1, key.size);
    count.write(page, at + 1 + key.size);
    index(end, key.hash);
    end += size;
    entries++;
    written += size;
    if (written > capacity / 8) {
      written = 0;
      time++;
    }
  }

  private void makeRoom(int size) {
    boolean crowded = entries >= slots.length - slots.length / 3;
    // While the slots grow, the old and the new are both held.
    long needed = end + size + (crowded ? 3L : 1L) * slots.length;
    if (entries > 0 && (needed > capacity || (crowded && slots.length == MAX_SLOTS))) {
      evict();
      Arrays.fill(slots, 0);
      indexAll();
    } else if (crowded) {
      slots = new long[2 * slots.length];
      indexAll();
    }
  }

  /** The first address from this one on at which an entry fits its page, which it provides. */
  private long fit(long address, int size) {
    int number = (int) (address >> PAGE_BITS);
    int at = (int) address & (PAGE - 1);
    long[] page = pages.get(number);
    if (at + size < PAGE) {
      if (at + size >= page.length) {
        pages.set(number, Arrays.copyOf(page, Math.min(PAGE, 2 * (at + size))));
      }
      return address;
    }
    page[at] = 0;
    if (number + 1 == pages.size()) {
      pages.add(new long[PAGE]);
    }
    return (long) (number + 1) << PAGE_BITS;
  }

  private void evict() {
    evictions++;
    long[] words = new long[WORTHS];
    for (long address = entryFrom(0); address < end; address = following(address)) {
      words[worth(fields(address))] += size(fields(address));
    }
    int least = WORTHS - 1;
    long room = end / 2;
    while (least > 0 && words[least] <= room) {
      room -= words[least--];
    }
    long kept = 0;
    entries = 0;
    for (long address = entryFrom(0), next; address < end; address = next) {
      next = following(address);
      int worth = worth(fields(address));
      int size = size(fields(address));
      room -= worth == least ? size : 0;
      if (worth > least || (worth == least && room >= 0)) {
        kept = fit(kept, size);
        System.arraycopy(
            pages.get((int) (address >> PAGE_BITS)),
            (int) address & (PAGE - 1),
            pages.get((int) (kept >> PAGE_BITS)),
            (int) kept & (PAGE - 1),
            size);
        kept += size;
        entries++;
      }
    }
    end = kept;
  }

  private int worth(long fields) {
    int age = (int) (time - (fields >>> TIME_SHIFT)) & (TIMES - 1);
    return Math.max(0, 64 + (int) (fields >> COST_SHIFT & 63) - age);
  }

  private void indexAll() {
    for (long address = entryFrom(0); address < end; address = following(address)) {
      int at = (int) address & (PAGE - 1);
      long[] page = pages.get((int) (address >> PAGE_BITS));
      index(address, ComponentKey.hash(page, at + 1, keyWords(page[at])));
    }
  }

  private void index(long address, long hash) {
    int mask = slots.length - 1;
    int i = (int) hash & mask;
    while (slots[i] != 0) {
      i = (i + 1) & mask;
    }
    slots[i] = (hash & ~ADDRESS) | (address + 1);
  }

  private long following(long address) {
    return entryFrom(address + size(fields(address)));
  }

  private long entryFrom(long address) {
    return address < end && fields(address) == 0 ? (address | (PAGE - 1)) + 1 : address;
  }

  private long fields(long address) {
    return pages.get((int) (address >> PAGE_BITS))[(int) address & (PAGE - 1)];
  }

  private static int keyWords(long fields) {
    return (int) fields & FIELD;
  }

  private static int countWords(long fields) {
    return (int) (fields >> COUNT_SHIFT) & FIELD;
  }

  private static int size(long fields) {
    return 1 + keyWords(fields) + countWords(fields);
  }
}
