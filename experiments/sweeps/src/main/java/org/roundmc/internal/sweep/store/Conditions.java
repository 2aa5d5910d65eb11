package org.roundmc.internal.sweep.store;

import java.util.LinkedHashMap;
import java.util.Map;
import org.roundmc.internal.strategy.Settings;

/** What all runs of a sweep have in common: the limits, ε and δ. */
public record Conditions(
    double timeoutSeconds, long memoryBytes, int cores, double epsilon, double delta) {
  public static final long MEBIBYTE = 1L << 20;
  private static final long SMALLEST_MEMORY = 16 * MEBIBYTE;

  /** Throws {@link IllegalArgumentException} with a message that is fit for a user. */
  public Conditions {
    if (!(timeoutSeconds >= 0.001 && timeoutSeconds <= 1e9)) {
      throw new IllegalArgumentException("timeout must be from 0.001 to 1e9 seconds");
    }
    if (memoryBytes < SMALLEST_MEMORY) {
      throw new IllegalArgumentException("memory must be at least 16m");
    }
    if (cores < 1) {
      throw new IllegalArgumentException("cores must be at least 1, not " + cores);
    }
    // Settings refuses an ε or δ that count would refuse.
    Settings.DEFAULT.withGuarantee(epsilon, delta);
  }

  /** Each value as its option takes it, by the option's name. */
  public Map<String, String> asOptions() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("timeout", Text.plain(timeoutSeconds));
    options.put("memory", Text.plain((double) memoryBytes / MEBIBYTE) + "m");
    options.put("cores", Integer.toString(cores));
    options.put("epsilon", Text.plain(epsilon));
    options.put("delta", Text.plain(delta));
    return options;
  }
}
