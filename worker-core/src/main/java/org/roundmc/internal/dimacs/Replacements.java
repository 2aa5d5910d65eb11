package org.roundmc.internal.dimacs;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.weight.Fraction;

/**
 * What a caller gives in place of the file's own lines. The rules for those lines hold for it too.
 *
 * @param projection null to keep the file's
 * @param weights by literal; null to keep the file's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Replacements(int @Nullable [] projection, @Nullable Map<Integer, Fraction> weights) {
  public static final Replacements NONE = new Replacements(null, null);

  /** Where messages have them stand. */
  static final long NO_LINE = -1;
}
