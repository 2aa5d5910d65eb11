package org.roundmc.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.roundmc.Formula;
import org.roundmc.internal.util.Literals;
import org.sat4j.minisat.core.ILits;

/**
 * A model of the whole formula, kept from branch to branch. A trail that departs from it can break
 * only the clauses of the literals that it flips, so mending it is local work.
 */
final class Witness {
  private final Assignment assignment;
  private final ClauseStore store;
  private final int[] model;

  /** By literal, its clauses of three or more; propagation sees to the shorter ones. */
  private final int[][][] occurrences;

  /** The clauses of the trail's literals before this position hold. */
  private int checked;

  Witness(Formula formula, Assignment assignment, ClauseStore store) {
    this.assignment = assignment;
    this.store = store;
    model = new int[assignment.nVars() + 1];
    int[] counts = new int[2 * model.length];
    List<int[]> clauses = new ArrayList<>();
    for (int i = 0; i < formula.clauseCount(); i++) {
      int[] clause = Literals.fromDimacs(formula.clause(i));
      if (clause.length > 2) {
        clauses.add(clause);
        for (int literal : clause) {
          counts[literal]++;
        }
      }
    }
    occurrences = new int[counts.length][][];
    Arrays.setAll(occurrences, literal -> new int[counts[literal]][]);
    for (int[] clause : clauses) {
      for (int literal : clause) {
        occurrences[literal][--counts[literal]] = clause;
      }
    }
  }

  int literal(int variable) {
    return model[variable];
  }

  void set(int literal) {
    model[literal >> 1] = literal;
  }

  /** Takes over the trail from this position on. Nothing may be left to repair. */
  void adopt(int position) {
    for (int i = position; i < assignment.trail.size(); i++) {
      set(assignment.trail.unsafeGet(i));
    }
  }

  /** The trail agrees with the model before this position, and is to be checked from it. */
  void rewind(int position) {
    checked = position;
  }

  /** At a fixpoint: a literal that would mend a broken clause, or none if no clause is broken. */
  int nextRepair() {
    for (; checked < assignment.trail.size(); checked++) {
      int lost = assignment.trail.unsafeGet(checked) ^ 1;
      if (model[lost >> 1] == lost) {
        store.steps += 1 + occurrences[lost].length / 2;
        for (int[] clause : occurrences[lost]) {
          if (!holds(clause)) {
            return leastHarmful(clause);
          }
        }
      }
    }
    return ILits.UNDEFINED;
  }

  private boolean holds(int[] clause) {
    byte[] value = assignment.value;
    for (int literal : clause) {
      if (value[literal] > 0 || (value[literal] == 0 && model[literal >> 1] == literal)) {
        return true;
      }
    }
    return false;
  }

  private int leastHarmful(int[] clause) {
    int best = ILits.UNDEFINED;
    int fewest = Integer.MAX_VALUE;
    for (int literal : clause) {
      if (assignment.isUnassigned(literal) && occurrences[literal ^ 1].length < fewest) {
        fewest = occurrences[literal ^ 1].length;
        best = literal;
      }
    }
    return best;
  }
}
