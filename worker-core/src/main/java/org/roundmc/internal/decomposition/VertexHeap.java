package org.roundmc.internal.decomposition;

/** A binary heap of vertices whose keys change, without boxing. The least key is first. */
final class VertexHeap {
  private final long[] keys;
  private final int[] vertices;

  /** By vertex, its slot from 1; 0 if it has none. */
  private final int[] slot;

  private int size;

  VertexHeap(int capacity) {
    keys = new long[capacity + 1];
    vertices = new int[capacity + 1];
    slot = new int[capacity];
  }

  /** Adds a vertex, or changes its key. */
  void put(int vertex, long key) {
    int at = slot[vertex] > 0 ? slot[vertex] : ++size;
    for (; at > 1 && keys[at / 2] > key; at /= 2) {
      place(at, vertices[at / 2], keys[at / 2]);
    }
    sink(at, vertex, key);
  }

  int pop() {
    int first = vertices[1];
    size--;
    sink(1, vertices[size + 1], keys[size + 1]);
    slot[first] = 0;
    return first;
  }

  private void sink(int from, int vertex, long key) {
    int at = from;
    while (2 * at <= size) {
      int child = 2 * at < size && keys[2 * at + 1] < keys[2 * at] ? 2 * at + 1 : 2 * at;
      if (keys[child] >= key) {
        break;
      }
      place(at, vertices[child], keys[child]);
      at = child;
    }
    place(at, vertex, key);
  }

  private void place(int at, int vertex, long key) {
    keys[at] = key;
    vertices[at] = vertex;
    slot[vertex] = at;
  }
}
