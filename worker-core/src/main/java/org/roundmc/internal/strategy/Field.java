package org.roundmc.internal.strategy;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;

/** The contenders of one count, and what they claim between them. Thread-safe. */
final class Field {
  private final Map<Method, Contender> contenders;

  /** Of those that were let go. */
  private final Map<Method, Claim> left = new EnumMap<>(Method.class);

  Field(Map<Method, Contender> contenders) {
    this.contenders = new EnumMap<>(contenders);
  }

  /** In the order of the table. */
  synchronized List<Method> methods() {
    return List.copyOf(contenders.keySet());
  }

  synchronized Contender get(Method method) {
    return Objects.requireNonNull(contenders.get(method));
  }

  /** Frees the memory of all others. Their bounds still hold, and are kept. */
  synchronized void keepOnly(Method kept) {
    for (Method method : methods()) {
      if (method != kept) {
        left.put(method, Objects.requireNonNull(contenders.remove(method)).claim());
      }
    }
  }

  /**
   * The count, if the one contender that is left has it; otherwise what a count that ended thus may
   * claim. A count that a contender found by working ahead may not be the one that the seed gives.
   */
  synchronized Outcome outcome(Outcome.Status cutShort, Supplier<Claim> escort) {
    Map<Method, Claim> claims = new EnumMap<>(left);
    for (Method method : methods()) {
      Claim claim = get(method).claim();
      if (claim.count() != null && contenders.size() == 1) {
        return Outcome.of(method, claim);
      }
      claims.put(method, claim);
    }
    List<Claim> all = new ArrayList<>(claims.values());
    all.add(escort.get());
    return Outcome.cutShort(cutShort, all);
  }
}
