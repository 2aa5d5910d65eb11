package org.roundmc.internal.util;

import java.util.Arrays;

/** A growable list of ints. Final and unchecked, because the solver's inner loops use it. */
public final class IntList {
  private int[] items;
  private int size;

  public IntList() {
    this(8);
  }

  public IntList(int capacity) {
    items = new int[capacity];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int value) {
    items[index] = value;
  }

  public void add(int value) {
    if (size == items.length) {
      grow();
    }
    items[size++] = value;
  }

  public void addAll(int[] values) {
    for (int value : values) {
      add(value);
    }
  }

  public int last() {
    return items[size - 1];
  }

  public int pop() {
    return items[--size];
  }

  /** Keeps the first {@code newSize} items. */
  public void truncate(int newSize) {
    size = newSize;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  private void grow() {
    items = Arrays.copyOf(items, (int) Math.min(Integer.MAX_VALUE - 8L, 4L + size + size / 2));
  }
}
