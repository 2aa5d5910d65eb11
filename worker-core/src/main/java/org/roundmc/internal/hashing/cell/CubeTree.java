package org.roundmc.internal.hashing.cell;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cubes that the {@link Cover}s of one process keep between them. A cube is a fact about the
 * formula, so it serves any thread, whichever found it. Thread-safe.
 */
final class CubeTree {
  private static final int CUBE_BYTES = 112;

  private final Map<List<Integer>, Cube> roots = new HashMap<>();
  private long heap = Runtime.getRuntime().maxMemory();
  private volatile long memory;
  private volatile long bytes;

  /** A cover brings its memory. The first one's never depends on the heap, as the pilot uses it. */
  synchronized void join(long more) {
    memory = Math.max(more, Math.min(memory + more, heap / 4));
  }

  /** For the covers that join from now on. */
  synchronized void suitHeap(long size) {
    heap = size;
  }

  /** The share of its memory that is used. From 1 on it keeps nothing new. */
  double fullness() {
    return (double) bytes / (double) memory;
  }

  /** The cube of just these literals. The model, if any, must be in it. */
  synchronized Cube root(int[] given, long @Nullable [] model) {
    List<Integer> key = new ArrayList<>();
    for (int literal : given) {
      key.add(literal);
    }
    Cube root = roots.get(key);
    if (root == null) {
      root = new Cube(null, given, given.length, model);
      if (admit(root)) {
        roots.put(key, root);
      }
    }
    return root;
  }

  /** Offers a half, and returns it, or the one that another thread found meanwhile. */
  synchronized Cube keep(Cube cube, boolean positive, Cube half) {
    Cube known = positive ? cube.positive : cube.negative;
    if (known != null) {
      return known;
    }
    // A refutation takes no room.
    if (half == Cube.EMPTY || (cube.kept && admit(half))) {
      if (positive) {
        cube.positive = half;
      } else {
        cube.negative = half;
      }
    }
    return half;
  }

  synchronized void keep(Cube cube, char[] clauses) {
    if (cube.kept && cube.clauses == null && bytes < memory) {
      cube.clauses = clauses;
      bytes = bytes + 2L * clauses.length;
    }
  }

  private boolean admit(Cube cube) {
    cube.kept = bytes < memory;
    if (cube.kept) {
      int modelWords = cube.model == null ? 0 : cube.model.length;
      bytes = bytes + CUBE_BYTES + 4L * cube.literals.length + 8L * modelWords;
    }
    return cube.kept;
  }
}
