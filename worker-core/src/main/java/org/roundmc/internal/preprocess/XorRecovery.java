package org.roundmc.internal.preprocess;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roundmc.internal.util.IntList;

/** Finds XORs that are written as clauses: all 2^(k−1) of one parity on the same k variables. */
final class XorRecovery {
  /** The sign patterns of this many variables fit one word. */
  private static final int MAX_SIZE = 6;

  private static final long ODD_PATTERNS = 0x6996966996696996L;

  /** An XOR of literals that is true, and the clauses that say so. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Recovered(int[] xor, IntList clauses) {}

  private XorRecovery() {}

  /** Looks among these clauses, and changes nothing. */
  static List<Recovered> find(WorkingFormula formula, IntList candidates) {
    Map<List<Integer>, IntList> byVariables = new LinkedHashMap<>();
    for (int i = 0; i < candidates.size(); i++) {
      int[] clause = formula.clause(candidates.get(i));
      if (clause.length > 2 && clause.length <= MAX_SIZE) {
        List<Integer> variables = new ArrayList<>(clause.length);
        for (int literal : clause) {
          variables.add(literal >> 1);
        }
        Collections.sort(variables);
        byVariables.computeIfAbsent(variables, unused -> new IntList(2)).add(candidates.get(i));
      }
    }
    formula.ledger.charge(30L * candidates.size());
    List<Recovered> found = new ArrayList<>();
    byVariables.forEach(
        (variables, clauses) -> {
          for (int parity = 0;
              parity < 2 && 2 * clauses.size() >= 1 << variables.size();
              parity++) {
            match(formula, variables, clauses, parity).ifPresent(found::add);
          }
        });
    return found;
  }

  /** Clauses with an even number of negations each forbid an assignment of even parity. */
  private static Optional<Recovered> match(
      WorkingFormula formula, List<Integer> variables, IntList clauses, int parity) {
    long patterns = 0;
    IntList members = new IntList();
    for (int i = 0; i < clauses.size(); i++) {
      int signs = 0;
      for (int literal : formula.clause(clauses.get(i))) {
        signs |= (literal & 1) << variables.indexOf(literal >> 1);
      }
      if ((ODD_PATTERNS >>> signs & 1) == parity) {
        patterns |= 1L << signs;
        members.add(clauses.get(i));
      }
    }
    if (2 * Long.bitCount(patterns) < 1 << variables.size()) {
      return Optional.empty();
    }
    int[] xor = variables.stream().mapToInt(v -> 2 * v).toArray();
    xor[0] ^= parity;
    return Optional.of(new Recovered(xor, members));
  }
}
