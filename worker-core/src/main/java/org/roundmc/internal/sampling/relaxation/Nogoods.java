package org.roundmc.internal.sampling.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.roundmc.internal.util.Meter;

/**
 * Clauses that the solver has proved, in refuting assignments that the tables let through. They
 * bring back what matters of the resolvents that a {@link BoundedResolution} dropped.
 */
public final class Nogoods {
  private final int longest;
  private final int most;
  private final List<Constraint> clauses = new ArrayList<>();
  private final Meter meter;

  /** Keeps at most {@code most}, of at most {@code longest} literals. */
  public Nogoods(int longest, int most, Meter meter) {
    this.longest = longest;
    this.most = most;
    this.meter = meter;
  }

  List<Constraint> clauses() {
    return clauses;
  }

  /** Whether there is room for a nogood, and none refutes the assignment with these literals. */
  public boolean wouldLearnFrom(IntPredicate isTrue) {
    meter.addOperations(8L * clauses.size());
    return clauses.size() < most
        && clauses.stream().allMatch(clause -> Arrays.stream(clause.literals()).anyMatch(isTrue));
  }

  public void add(Constraint clause) {
    if (clause.size() <= longest) {
      clauses.removeIf(known -> subsumes(clause, known));
      clauses.add(clause);
      meter.addOperations(8L * clauses.size());
    }
  }

  private static boolean subsumes(Constraint shorter, Constraint longer) {
    for (int literal : shorter.literals()) {
      if (Arrays.binarySearch(longer.literals(), literal) < 0) {
        return false;
      }
    }
    return true;
  }
}
