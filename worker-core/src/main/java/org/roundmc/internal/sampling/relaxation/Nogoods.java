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
  /** A longer clause cuts off too little to be worth a place in a table or a check. */
  private static final int LONGEST = 16;

  private static final int MOST = 2000;

  private final List<Constraint> clauses = new ArrayList<>();
  private final Meter meter;

  public Nogoods(Meter meter) {
    this.meter = meter;
  }

  List<Constraint> clauses() {
    return clauses;
  }

  /** Whether there is room for a nogood, and none refutes the assignment with these literals. */
  public boolean wouldLearnFrom(IntPredicate isTrue) {
    meter.addOperations(8L * clauses.size());
    return clauses.size() < MOST
        && clauses.stream().allMatch(clause -> Arrays.stream(clause.literals()).anyMatch(isTrue));
  }

  public void add(Constraint clause) {
    if (clause.size() <= LONGEST) {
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
