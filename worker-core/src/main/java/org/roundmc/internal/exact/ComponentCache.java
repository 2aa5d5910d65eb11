package org.roundmc.internal.exact;

import java.util.Arrays;

/**
 * The counts of one problem's components, shared by all counters of a process. It is cut into
 * stripes by hash, each with its own lock, so that threads seldom wait for each other.
 */
public final class ComponentCache {
  private static final int STRIPES = 32;

  /** A stripe should hold a good many pages. */
  private static final long MIN_STRIPED_BYTES = 64 << 20;

  private final CacheStripe[] stripes;

  public ComponentCache(long bytes) {
    stripes = new CacheStripe[bytes >= MIN_STRIPED_BYTES ? STRIPES : 1];
    Arrays.setAll(stripes, i -> new CacheStripe());
    allow(bytes);
  }

  /** As much as this process can spare. The serial collector keeps a third for young objects. */
  public static long heapShare() {
    return Runtime.getRuntime().maxMemory() / 2;
  }

  /** Changes its size, and so the steps that a count takes but never its result. */
  public void allow(long bytes) {
    for (CacheStripe stripe : stripes) {
      stripe.allow(bytes / stripes.length);
    }
  }

  /** How often a stripe has been full. */
  public long evictions() {
    return Arrays.stream(stripes).mapToLong(CacheStripe::evictions).sum();
  }

  /** Sets {@code count} and returns true if the component is there. */
  boolean find(ComponentKey key, Tally count) {
    return stripe(key).find(key, count);
  }

  /** Adds a component that took so many steps to count. */
  void put(ComponentKey key, Tally count, long steps) {
    stripe(key).put(key, count, steps);
  }

  /** By bits of the hash that neither pick a slot nor are kept in it. */
  private CacheStripe stripe(ComponentKey key) {
    return stripes[(int) (key.hash >>> 32) & (stripes.length - 1)];
  }
}
