package org.roundmc.internal.exact;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A cube of an exact count: a component, or one branch of it. Two pieces are equal if they have the
 * same count by construction, whatever their contexts.
 *
 * @param context true literals, which have a model and leave the component as it is
 * @param component as on the {@link ComponentStack}
 * @param literal the branch, or 0 for the whole component
 * @param outlook what the counter that named it knew; null for a branch, and from a journal
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by content.
public record Piece(int[] context, long[] component, int literal, @Nullable Outlook outlook)
    implements Serializable {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Piece piece
        && literal == piece.literal
        && Arrays.equals(component, piece.component);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(component) + literal;
  }
}
