package org.roundmc.internal.sweep;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Tells which executors are in a bad place. Such a one fails at once, and so is always free to take
 * the next run. Thread-safe.
 */
final class Nodes {
  /** More than one, since a file system may fail for a moment. */
  static final int FAULTS_IN_A_ROW = 3;

  private final Map<String, Integer> faults = new HashMap<>();
  private final Set<String> setAside = new HashSet<>();

  synchronized void succeeded(String executor) {
    faults.remove(executor);
  }

  /** True, once, when the executor is to be set aside. */
  synchronized boolean faulted(String executor) {
    return faults.merge(executor, 1, Integer::sum) >= FAULTS_IN_A_ROW && setAside.add(executor);
  }

  synchronized boolean anySetAside() {
    return !setAside.isEmpty();
  }
}
