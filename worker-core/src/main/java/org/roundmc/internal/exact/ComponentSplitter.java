package org.roundmc.internal.exact;

import java.util.Arrays;
import org.roundmc.internal.solver.ComponentSearch;
import org.roundmc.internal.util.IntList;

/**
 * Cuts what an assignment leaves of a component into independent ones.
 *
 * <p>The component was connected, so each of its parts holds a variable that is <i>touched</i>: one
 * that shared a clause with a newly assigned variable. The search starts from those, and once it
 * has met them all, the rest belongs to the part at hand without being looked at.
 */
final class ComponentSplitter {
  static final int NONE = -1;

  /** Turns of inner loops so far. */
  long operations;

  private final Incidence formula;
  private final ComponentSearch search;
  private final ComponentStack stack;
  private final Resolvents resolvents;
  private final Arithmetic numbers;

  // What is in no part yet, and the part being gathered. All are empty between splits.
  private final long[] open;
  private final long[] alive;
  private final long[] touched;
  private final long[] unchecked;
  private final long[] partVariables;
  private final long[] partClauses;

  private final int[] queue;
  private final IntList assigned = new IntList();
  private final IntList freeAndWeighted = new IntList();
  private int from;
  private int to;
  private int clausesFrom;
  private int clausesTo;
  private int touchedLeft;
  private int seedWord;
  private int tail;

  ComponentSplitter(
      Incidence formula, ComponentSearch search, ComponentStack stack, Arithmetic numbers) {
    this.numbers = numbers;
    this.formula = formula;
    this.search = search;
    this.stack = stack;
    resolvents = formula.resolvents;
    open = new long[formula.variableWords()];
    touched = new long[open.length];
    unchecked = new long[open.length];
    partVariables = new long[open.length];
    alive = new long[formula.clauseWords()];
    partClauses = new long[alive.length];
    queue = new int[formula.variables + 1];
  }

  /** Pushes the whole formula, which need not be connected. */
  int pushRoot() {
    for (int v = 1; v <= formula.variables; v++) {
      open[v >> 6] |= 1L << v;
    }
    for (int c = 0; c < formula.clauses.length; c++) {
      alive[c >> 6] |= 1L << c;
    }
    return stack.push(open, 0, open.length, alive, 0, alive.length);
  }

  /**
   * Starts on a component, at a fixpoint of propagation. {@link #end} must follow.
   *
   * @param since the trail's size when the component was made
   * @param connected false if the component may be in parts already
   */
  void begin(int component, int since, boolean connected) {
    load(component);
    assigned.clear();
    for (int i = since; i < search.assigned(); i++) {
      int literal = search.trail(i);
      long bit = 1L << (literal >> 1);
      if ((open[literal >> 7] & bit) != 0) {
        open[literal >> 7] ^= bit;
        assigned.add(literal);
      }
    }
    for (int i = 0; i < assigned.size(); i++) {
      dropSatisfied(assigned.get(i));
    }
    if (!resolvents.isEmpty()) {
      dropBlocked();
    }
    for (int i = 0; i < assigned.size(); i++) {
      touchShortened(assigned.get(i) ^ 1);
    }
    if (!connected) {
      System.arraycopy(open, from, touched, from, to - from);
    }
    operations +=
        60 + (to - from) + (clausesTo - clausesFrom) / 2 + 2L * (search.assigned() - since);
  }

  /**
   * Takes out the variables that are in no clause any more, and sets the product to what they and
   * the newly assigned ones give.
   */
  void takeFreeVariables(Tally product) {
    int free = 0;
    touchedLeft = 0;
    for (int w = from; w < to; w++) {
      for (long bits = touched[w] & open[w]; bits != 0; bits &= bits - 1) {
        int variable = 64 * w + Long.numberOfTrailingZeros(bits);
        if (meets(formula.clausesOfVariable, variable, alive)
            || meets(formula.neighbours, variable, open)) {
          touchedLeft++;
        } else {
          open[w] ^= bits & -bits;
          if (numbers.isWeighted(variable)) {
            freeAndWeighted.add(variable);
          } else {
            free += (int) (formula.counted[w] >>> variable & 1);
          }
        }
        operations += 4;
      }
    }
    seedWord = from;
    product.setPowerOfTwo(free);
    if (numbers.hasWeights) {
      weigh(product);
    }
  }

  private void weigh(Tally product) {
    operations += (long) Arithmetic.OPERATIONS * (assigned.size() + freeAndWeighted.size());
    for (int i = 0; i < assigned.size(); i++) {
      if (numbers.isWeighted(assigned.get(i) >> 1)) {
        product.multiply(numbers.ofLiteral(assigned.get(i)));
      }
    }
    while (!freeAndWeighted.isEmpty()) {
      product.multiply(numbers.ofFree(freeAndWeighted.pop()));
    }
  }

  /** Pushes the next part and returns its place, or {@link #NONE}. */
  int nextPart() {
    if (touchedLeft == 0) {
      return NONE;
    }
    while ((touched[seedWord] & open[seedWord]) == 0) {
      seedWord++;
    }
    tail = 0;
    reach(seedWord, Long.lowestOneBit(touched[seedWord] & open[seedWord]));
    int lowestClause = clausesTo;
    int highestClause = -1;
    Masks occurrences = formula.clausesOfVariable;
    for (int head = 0; head < tail && touchedLeft > 0; head++) {
      int variable = queue[head];
      reachAll(formula.neighbours, variable);
      int end = occurrences.start[variable + 1];
      for (int e = occurrences.start[variable]; e < end && touchedLeft > 0; e++) {
        int w = occurrences.word[e];
        long found = occurrences.bits[e] & alive[w];
        operations++;
        if (found != 0) {
          alive[w] ^= found;
          partClauses[w] |= found;
          lowestClause = Math.min(lowestClause, w);
          highestClause = Math.max(highestClause, w);
          for (; found != 0; found &= found - 1) {
            reachAll(formula.variablesOfClause, 64 * w + Long.numberOfTrailingZeros(found));
          }
        }
      }
    }
    operations += 30 + 4L * tail;
    return touchedLeft == 0
        ? pushRest(lowestClause, highestClause + 1)
        : pushGathered(lowestClause, highestClause + 1);
  }

  /** Ends the split, even if parts are left. */
  void end() {
    for (int w = from; w < to; w++) {
      open[w] = 0;
      touched[w] = 0;
      unchecked[w] = 0;
    }
    if (touchedLeft > 0 || tail == 0) {
      Arrays.fill(alive, clausesFrom, clausesTo, 0);
    }
  }

  /** Takes out the variables that constrain nothing, such as gates that nothing reads any more. */
  private void dropBlocked() {
    for (boolean again = true; again; ) {
      again = false;
      for (int w = from; w < to; w++) {
        long suspects = unchecked[w] & open[w] & ~formula.counted[w];
        unchecked[w] = 0;
        operations += 1 + 4L * Long.bitCount(suspects);
        for (; suspects != 0; suspects &= suspects - 1) {
          int variable = 64 * w + Long.numberOfTrailingZeros(suspects);
          if (resolvents.allHold(variable, open, alive)) {
            open[w] ^= suspects & -suspects;
            dropSatisfied(2 * variable);
            dropSatisfied(2 * variable + 1);
            again = true;
          }
        }
      }
    }
    operations += resolvents.takeOperations();
  }

  private void load(int component) {
    int variableWords = stack.variableWords(component);
    int clauseWords = stack.clauseWords(component);
    from = stack.firstVariableWord(component);
    to = from + variableWords;
    clausesFrom = stack.firstClauseWord(component);
    clausesTo = clausesFrom + clauseWords;
    tail = 0;
    int at = component + ComponentStack.HEADER;
    System.arraycopy(stack.words, at, open, from, variableWords);
    System.arraycopy(stack.words, at + variableWords, alive, clausesFrom, clauseWords);
  }

  private void dropSatisfied(int literal) {
    touchAll(formula.neighbours, literal >> 1);
    Masks occurrences = formula.clausesOfLiteral;
    int end = occurrences.start[literal + 1];
    for (int e = occurrences.start[literal]; e < end; e++) {
      int w = occurrences.word[e];
      long found = occurrences.bits[e] & alive[w];
      alive[w] ^= found;
      touchClauses(w, found);
    }
  }

  private void touchShortened(int literal) {
    Masks occurrences = formula.clausesOfLiteral;
    int end = occurrences.start[literal + 1];
    for (int e = occurrences.start[literal]; e < end; e++) {
      int w = occurrences.word[e];
      touchClauses(w, occurrences.bits[e] & alive[w]);
    }
  }

  private void touchClauses(int w, long clauses) {
    operations++;
    for (long bits = clauses; bits != 0; bits &= bits - 1) {
      touchAll(formula.variablesOfClause, 64 * w + Long.numberOfTrailingZeros(bits));
    }
  }

  private void touchAll(Masks sets, int set) {
    int end = sets.start[set + 1];
    operations += 2 + end - sets.start[set];
    for (int e = sets.start[set]; e < end; e++) {
      int w = sets.word[e];
      long found = sets.bits[e] & open[w];
      touched[w] |= found;
      unchecked[w] |= found;
    }
  }

  private void reachAll(Masks sets, int set) {
    int end = sets.start[set + 1];
    operations += 2 + end - sets.start[set];
    for (int e = sets.start[set]; e < end; e++) {
      long fresh = sets.bits[e] & open[sets.word[e]];
      if (fresh != 0) {
        reach(sets.word[e], fresh);
      }
    }
  }

  private void reach(int w, long fresh) {
    open[w] ^= fresh;
    partVariables[w] |= fresh;
    touchedLeft -= Long.bitCount(fresh & touched[w]);
    for (long bits = fresh; bits != 0; bits &= bits - 1) {
      queue[tail++] = 64 * w + Long.numberOfTrailingZeros(bits);
    }
  }

  private int pushGathered(int lowestClause, int clauseEnd) {
    int lowest = queue[0];
    int highest = queue[0];
    for (int i = 1; i < tail; i++) {
      lowest = Math.min(lowest, queue[i]);
      highest = Math.max(highest, queue[i]);
    }
    return stack.push(
        partVariables, lowest >> 6, (highest >> 6) + 1, partClauses, lowestClause, clauseEnd);
  }

  private int pushRest(int lowestClause, int clauseEnd) {
    for (int w = from; w < to; w++) {
      open[w] |= partVariables[w];
      partVariables[w] = 0;
    }
    for (int w = lowestClause; w < clauseEnd; w++) {
      alive[w] |= partClauses[w];
      partClauses[w] = 0;
    }
    operations += (to - from) + (clausesTo - clausesFrom) / 2;
    return stack.push(open, from, to, alive, clausesFrom, clausesTo);
  }

  private static boolean meets(Masks sets, int set, long[] other) {
    int end = sets.start[set + 1];
    for (int e = sets.start[set]; e < end; e++) {
      if ((sets.bits[e] & other[sets.word[e]]) != 0) {
        return true;
      }
    }
    return false;
  }
}
