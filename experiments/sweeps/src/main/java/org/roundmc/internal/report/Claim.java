package org.roundmc.internal.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Row;
import org.roundmc.internal.sweep.store.Status;

/** That the true count is within a factor of 1 + ε of {@code count}; ε is 0 for an exact one. */
record Claim(String source, Count count, double epsilon) {
  /** Counters print weighted counts to as few as six digits. */
  private static final BigDecimal ROUNDING = new BigDecimal("1.00001");

  /** Two claims about one formula that cannot both be true. */
  record Conflict(String instance, Claim low, Claim high) {}

  static Claim of(Row row, Count count) {
    String source = row.key().counter() + ", seed " + row.key().seed();
    return new Claim(source, count, row.status() == Status.EXACT ? 0 : row.epsilon());
  }

  static Claim known(Count exact) {
    return new Claim("table of exact counts", exact, 0);
  }

  /** For each formula whose claims leave no true count, the two that are furthest apart. */
  static List<Conflict> conflicts(Results results, Map<String, Count> exactCounts) {
    Map<String, List<Claim>> claims = new TreeMap<>();
    exactCounts.forEach((name, count) -> claims.put(name, new ArrayList<>(List.of(known(count)))));
    for (Row row : results.rows()) {
      Count count = row.count();
      if (count != null) {
        claims.computeIfAbsent(row.key().instance(), name -> new ArrayList<>()).add(of(row, count));
      }
    }
    List<Conflict> conflicts = new ArrayList<>();
    claims.forEach(
        (name, all) -> {
          Claim low = all.stream().min(byEnd(1)).orElseThrow();
          Claim high = all.stream().max(byEnd(-1)).orElseThrow();
          if (!low.agreesWith(high)) {
            conflicts.add(new Conflict(name, low, high));
          }
        });
    return conflicts;
  }

  /** Whether some true count would make both claims right. */
  boolean agreesWith(Claim other) {
    boolean rounded = count.isWeighted() || other.count.isWeighted();
    if (epsilon == 0 && other.epsilon == 0 && !rounded) {
      return count.equals(other.count);
    }
    BigDecimal slack =
        factor().multiply(other.factor()).multiply(rounded ? ROUNDING : BigDecimal.ONE);
    BigDecimal ours = count.roughly().abs();
    BigDecimal theirs = other.count.roughly().abs();
    return count.roughly().signum() == other.count.roughly().signum()
        && ours.max(theirs).compareTo(ours.min(theirs).multiply(slack)) <= 0;
  }

  /** Whether all that this claim allows is less than all that the other does. */
  boolean isBelow(Claim other) {
    return !agreesWith(other) && byEnd(1).compare(this, other) < 0;
  }

  private BigDecimal factor() {
    return BigDecimal.ONE.add(BigDecimal.valueOf(epsilon));
  }

  /** By the upper end (1) or the lower (-1). Digits order the counts that doubles cannot. */
  private static Comparator<Claim> byEnd(int side) {
    return Comparator.<Claim>comparingInt(claim -> claim.count.roughly().signum())
        .thenComparingDouble(c -> c.count.log10() + side * Math.log10(1 + c.epsilon))
        .thenComparing(claim -> claim.count.roughly())
        .thenComparingInt(claim -> claim.count.digits().length())
        .thenComparing(claim -> claim.count.digits());
  }
}
