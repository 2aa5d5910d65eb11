package org.roundmc.internal.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.Literals;
import org.roundmc.internal.util.Sorting;
import org.roundmc.internal.util.StopSignal;

/**
 * The formula that the techniques rewrite, with occurrence lists and unit propagation. Literals are
 * numbered as in {@link Literals}. A clause never changes: it is removed, and a new one added.
 */
final class WorkingFormula {
  /** What {@link #clause} returns for one that was removed. */
  static final int[] REMOVED = {};

  private static final IntList NOWHERE = new IntList(0);

  final int variables;
  final Role[] role;
  final Ledger ledger;
  final StopSignal stop;

  /** Each an XOR of literals that is true. */
  final List<int[]> xors = new ArrayList<>();

  final WorkingWeights weights;

  /** Clauses below this have been tried for subsumption. */
  int subsumptionDone;

  private int[][] clauses;
  private int clauseEnd;
  private int liveClauses;
  private final IntList[] occurrences;
  private final int[] occurrenceCount;
  private final boolean[] isTrue;
  private final boolean[] inClause;
  private final IntList units = new IntList();
  private int unitsDone;
  private boolean unsatisfiable;

  WorkingFormula(Reduced from, Ledger ledger) {
    Formula formula = from.formula();
    this.ledger = ledger;
    stop = ledger.stop;
    variables = formula.variables();
    weights = new WorkingWeights(formula);
    role = new Role[variables + 1];
    Arrays.fill(role, formula.isProjected() ? Role.HIDDEN : Role.COUNTED);
    role[0] = Role.GONE;
    if (formula.isProjected()) {
      for (int variable : formula.projection()) {
        role[variable] = Role.COUNTED;
      }
    }
    for (int variable : from.defined()) {
      role[variable] = Role.DEFINED;
    }
    clauses = new int[formula.clauseCount() + 16][];
    occurrences = new IntList[2 * variables + 2];
    Arrays.fill(occurrences, NOWHERE);
    occurrenceCount = new int[occurrences.length];
    isTrue = new boolean[occurrences.length];
    inClause = new boolean[occurrences.length];
    for (int i = 0; i < formula.clauseCount(); i++) {
      add(Literals.fromDimacs(formula.clause(i)));
    }
    for (int i = 0; i < formula.xorCount(); i++) {
      xors.add(Literals.fromDimacs(formula.xor(i)));
    }
    for (int literal : weights.forced()) {
      add(literal);
    }
    settle();
  }

  /** A row of the table of budgets, for this formula as it is now. */
  long budget(Budget row) {
    return ledger.effort.get(row, liveClauses);
  }

  /** Whether a variable must stay in the projection, even if others define it. */
  boolean isPinned(int variable) {
    return weights.has(variable) || (keepsCounted() && role[variable] == Role.COUNTED);
  }

  boolean keepsCounted() {
    return ledger.undo != null && ledger.undo.keepsCounted;
  }

  boolean isUnsatisfiable() {
    return unsatisfiable;
  }

  /** One more than the highest clause number. */
  int clauseEnd() {
    return clauseEnd;
  }

  int liveClauses() {
    return liveClauses;
  }

  int[] clause(int id) {
    return clauses[id];
  }

  int occurrenceCount(int literal) {
    return occurrenceCount[literal];
  }

  /** The number of clauses that hold a variable. */
  int uses(int variable) {
    return occurrenceCount[2 * variable] + occurrenceCount[2 * variable + 1];
  }

  /** The clauses that hold a literal. The list grows as clauses are added, but does not shrink. */
  IntList occurrences(int literal) {
    IntList list = occurrences[literal];
    if (list.size() != occurrenceCount[literal]) {
      int kept = 0;
      for (int i = 0; i < list.size(); i++) {
        if (clauses[list.get(i)].length != 0) {
          list.set(kept++, list.get(i));
        }
      }
      list.truncate(kept);
    }
    return list;
  }

  /** The variables of one role, in rising order. */
  int[] having(Role wanted) {
    IntList found = new IntList();
    for (int v = 1; v <= variables; v++) {
      if (role[v] == wanted) {
        found.add(v);
      }
    }
    return found.toArray();
  }

  /** Counts the defined variables too, which changes no count. */
  void widenProjection() {
    for (int variable : having(Role.DEFINED)) {
      role[variable] = Role.COUNTED;
    }
  }

  /** The numbers of all clauses. */
  int[] longestFirst() {
    return Sorting.lowHalves(
        IntStream.range(0, clauseEnd)
            .filter(id -> clauses[id].length > 0)
            .mapToLong(id -> ((long) -clauses[id].length << 32) | id)
            .toArray());
  }

  /** By variable, whether some XOR holds it. */
  boolean[] xorVariables() {
    boolean[] held = new boolean[variables + 1];
    for (int[] xor : xors) {
      for (int literal : xor) {
        held[literal >> 1] = true;
      }
    }
    return held;
  }

  /** Adds a clause, whose array it takes over. A unit waits for {@link #propagate}. */
  void add(int... literals) {
    int size = normalize(literals);
    if (size == 0) {
      unsatisfiable = true;
    } else if (size == 1) {
      isTrue[literals[0]] = true;
      if (ledger.undo != null) {
        ledger.undo.fix(literals[0], role[literals[0] >> 1]);
      }
      role[literals[0] >> 1] = Role.GONE;
      weights.fix(literals[0]);
      units.add(literals[0]);
    } else if (size > 1) {
      store(size == literals.length ? literals : Arrays.copyOf(literals, size));
    }
  }

  void remove(int id) {
    for (int literal : clauses[id]) {
      occurrenceCount[literal]--;
    }
    clauses[id] = REMOVED;
    liveClauses--;
  }

  /** Negates some variables throughout, which changes no count. They must not be assigned. */
  void negate(boolean[] negated) {
    for (int id = 0; id < clauseEnd; id++) {
      negate(clauses[id], negated);
    }
    for (int[] xor : xors) {
      negate(xor, negated);
    }
    for (int v = 1; v <= variables; v++) {
      if (negated[v]) {
        weights.negate(v);
        if (ledger.undo != null) {
          ledger.undo.negate(v);
        }
        IntList list = occurrences[2 * v];
        occurrences[2 * v] = occurrences[2 * v + 1];
        occurrences[2 * v + 1] = list;
        int count = occurrenceCount[2 * v];
        occurrenceCount[2 * v] = occurrenceCount[2 * v + 1];
        occurrenceCount[2 * v + 1] = count;
      }
    }
  }

  private static void negate(int[] literals, boolean[] negated) {
    for (int i = 0; i < literals.length; i++) {
      literals[i] ^= negated[literals[i] >> 1] ? 1 : 0;
    }
  }

  /** Takes the assigned variables out of the clauses. */
  void propagate() {
    while (unitsDone < units.size() && !unsatisfiable) {
      int unit = units.get(unitsDone++);
      rewrite(unit);
      rewrite(unit ^ 1);
    }
  }

  /** Takes the assigned variables out of the clauses and the XORs. */
  void settle() {
    int before;
    do {
      stop.check();
      propagate();
      before = units.size();
      List<int[]> old = new ArrayList<>(xors);
      xors.clear();
      for (int[] xor : old) {
        addXor(xor);
      }
    } while (units.size() > before && !unsatisfiable);
  }

  private void rewrite(int literal) {
    IntList list = occurrences(literal);
    for (int i = 0; i < list.size(); i++) {
      int[] clause = clauses[list.get(i)];
      remove(list.get(i));
      if (!isTrue[literal]) {
        add(clause);
      }
    }
    occurrences[literal] = NOWHERE;
  }

  /** Keeps the distinct open literals at the front; returns their number, or -1 if it holds. */
  private int normalize(int[] literals) {
    int size = 0;
    boolean holds = false;
    for (int literal : literals) {
      holds |= isTrue[literal] || inClause[literal ^ 1];
      if (!isTrue[literal ^ 1] && !inClause[literal]) {
        inClause[literal] = true;
        literals[size++] = literal;
      }
    }
    for (int i = 0; i < size; i++) {
      inClause[literals[i]] = false;
    }
    return holds ? -1 : size;
  }

  private void store(int[] clause) {
    if (clauseEnd == clauses.length) {
      clauses = Arrays.copyOf(clauses, clauseEnd + clauseEnd / 2);
    }
    for (int literal : clause) {
      if (occurrences[literal] == NOWHERE) {
        occurrences[literal] = new IntList(4);
      }
      occurrences[literal].add(clauseEnd);
      occurrenceCount[literal]++;
    }
    clauses[clauseEnd++] = clause;
    liveClauses++;
    ledger.charge(4L + clause.length);
    if (clauseEnd % 4096 == 0) {
      stop.check();
    }
  }

  /** Cancels assigned and repeated variables. Fewer than three make a unit or an equivalence. */
  private void addXor(int[] literals) {
    Arrays.sort(literals);
    IntList open = new IntList(literals.length);
    int negated = 0;
    for (int literal : literals) {
      int positive = literal & ~1;
      negated ^= (literal & 1) ^ (isTrue[positive] ? 1 : 0);
      if (!open.isEmpty() && open.last() == positive) {
        open.pop();
      } else if (!isTrue[positive] && !isTrue[positive + 1]) {
        open.add(positive);
      }
    }
    if (open.isEmpty()) {
      unsatisfiable |= negated == 0;
      return;
    }
    int[] xor = open.toArray();
    xor[0] ^= negated;
    if (xor.length > 2) {
      xors.add(xor);
      return;
    }
    if (xor.length == 2) {
      add(xor[0] ^ 1, xor[1] ^ 1);
    }
    add(xor);
  }
}
