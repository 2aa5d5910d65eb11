package org.roundmc.internal.exact;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A cube of an exact count: a component, or one branch of it. Two pieces are equal if they have the
 * same count by construction, whatever their contexts.
 *
 * @param context true literals, which have a model and leave the component as it is
 * @param component as on the {@link ComponentStack}
 * @param branch none for the whole component, and more than one only if a model was hard to find
 * @param outlook what the counter that named it knew; null for a branch, and from a journal
 * @param witness a model of the context, so that no core must find one again; null from a journal
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by content.
public record Piece(
    int[] context,
    long[] component,
    int[] branch,
    @Nullable Outlook outlook,
    @Nullable BitSet witness)
    implements Serializable {
  /** The variables that are open before its branch is propagated. */
  int size() {
    return ComponentStack.size(component) - branch.length;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Piece piece
        && Arrays.equals(branch, piece.branch)
        && Arrays.equals(component, piece.component);
  }

  /** Journals file a piece's costs under it. */
  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(component) + Arrays.stream(branch).reduce(0, (a, b) -> 31 * a + b);
  }
}
