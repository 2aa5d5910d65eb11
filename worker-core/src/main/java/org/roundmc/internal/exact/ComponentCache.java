package org.roundmc.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The counts of one problem's components, shared by all counters of a process. It is cut into
 * stripes by hash, each with its own lock, so that threads seldom wait for each other.
 *
 * <p>Each counter also has a stripe of its own, for small components. They are most of the traffic,
 * and cheaper to count again than their locks are to pass between cores.
 */
public final class ComponentCache {
  private static final int STRIPES = 32;

  /** A stripe should hold a good many pages. */
  private static final long MIN_STRIPED_BYTES = 64 << 20;

  /** Small components recur soon or never, so more would be wasted. */
  private static final long MOST_OWN_BYTES = 32 << 20;

  /** The counters' own stripes have at most one part in so many. */
  private static final int OWN_PART = 4;

  private final CacheStripe[] stripes;
  private final List<CacheStripe> own = new ArrayList<>();
  private long bytes;
  private long ownBytes;

  public ComponentCache(long bytes) {
    stripes = new CacheStripe[bytes >= MIN_STRIPED_BYTES ? STRIPES : 1];
    Arrays.setAll(stripes, i -> new CacheStripe());
    allow(bytes);
  }

  /** As much as this process can spare. The serial collector keeps a third for young objects. */
  public static long heapShare() {
    return shareOf(Runtime.getRuntime().maxMemory());
  }

  static long shareOf(long heap) {
    return heap / 2;
  }

  /** Changes its size, and so the steps that a count takes but never its result. */
  public synchronized void allow(long all) {
    bytes = all;
    ownBytes = Math.min(MOST_OWN_BYTES, all / OWN_PART / Math.max(1, own.size()));
    for (CacheStripe stripe : own) {
      stripe.allow(ownBytes);
    }
    for (CacheStripe stripe : stripes) {
      stripe.allow((all - ownBytes * own.size()) / stripes.length);
    }
  }

  /** How often a stripe has been full that a larger cache would have made larger. */
  public synchronized long evictions() {
    long evictions = 0;
    for (CacheStripe stripe : stripes) {
      evictions += stripe.evictions();
    }
    for (CacheStripe stripe : own) {
      evictions += ownBytes < MOST_OWN_BYTES ? stripe.evictions() : 0;
    }
    return evictions;
  }

  /** A stripe for one more counter, whose room comes out of the whole. */
  synchronized CacheStripe newOwnStripe() {
    CacheStripe stripe = new CacheStripe();
    own.add(stripe);
    allow(bytes);
    return stripe;
  }

  /** By bits of the hash that neither pick a slot nor are kept in it. */
  CacheStripe sharedStripe(ComponentKey key) {
    return stripes[(int) (key.hash >>> 32) & (stripes.length - 1)];
  }
}
