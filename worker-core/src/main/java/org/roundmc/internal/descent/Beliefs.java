package org.roundmc.internal.descent;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.StopSignal;

/**
 * Belief propagation under a {@link Trail}, which tells a descent where the models seem to lie. No
 * bound rests on it. Only the factors that an assignment touches speak again, and all but the
 * digits at half strength: at full strength, short loops talk themselves into one corner of the
 * models.
 */
final class Beliefs {
  private static final int ROOT_SWEEPS = 6;

  /** A longer clause says next to nothing, and would say it again at each of its literals. */
  private static final int LONGEST_CLAUSE = 64;

  /** No message drives odds beyond this, so that taking it back restores them. */
  private static final double SURE = 1e9;

  private static final double MOST_ODDS = 1e100;

  /** Turns of inner loops so far. */
  long operations;

  private final Factors factors;
  private final Trail trail;

  /**
   * All that is taken back with the trail, in four stretches. By variable, its odds and its open
   * factors; by literal, their pull towards it; by edge, the message for its literal, or 0 once the
   * factor is closed.
   */
  private final double[] state;

  private final int degree;
  private final int pull;
  private final int message;
  private int[] changed = new int[64];
  private double[] before = new double[64];
  private int changes;
  private final IntList touched = new IntList();
  private final boolean[] isTouched;
  private final IntList open = new IntList();
  private final double[] cavity;
  private final double[] earlier;

  /** The trail holds the units, and no conflict. */
  Beliefs(Tree tree, Trail trail, StopSignal stop) {
    this.trail = trail;
    factors = tree.factors;
    int count = factors.kind.length;
    degree = factors.variables + 1;
    pull = 2 * degree;
    message = 4 * degree;
    state = new double[message + factors.literal.length];
    isTouched = new boolean[count];
    cavity = new double[IntStream.range(0, count).map(factors::size).reduce(0, Math::max)];
    earlier = new double[cavity.length];
    Arrays.fill(state, message, state.length, 1);
    for (int v = 1; v < degree; v++) {
      state[v] = finite(StrictMath.pow(2, tree.weight[2 * v] - tree.weight[2 * v + 1]));
      state[degree + v] = factors.first[2 * v + 2] - factors.first[2 * v];
    }
    for (int sweep = 0; sweep < ROOT_SWEEPS; sweep++) {
      for (int factor = 0; factor < count; factor++) {
        stop.check();
        if (staysOpen(factor)) {
          update(factor);
        }
        changes = 0;
      }
    }
  }

  /** Of being true. */
  double odds(int literal) {
    return (literal & 1) == 0 ? state[literal >> 1] : 1 / state[literal >> 1];
  }

  /** Whether all its factors are sure to hold. This one is exact. */
  boolean isFree(int variable) {
    return state[degree + variable] == 0;
  }

  /** How much of the tree a branch on it should cut: most if both of its values are costly. */
  double score(int variable) {
    double up = state[pull + 2 * variable];
    double down = state[pull + 2 * variable + 1];
    return up * down + (up + down) / 20;
  }

  int mark() {
    return changes;
  }

  void takeBackTo(int mark) {
    operations += changes - mark;
    while (changes > mark) {
      changes--;
      state[changed[changes]] = before[changes];
    }
  }

  /** Takes in the literals of the trail from this position on. It is at a fixpoint. */
  void absorb(int from) {
    for (int i = from; i < trail.literals.size(); i++) {
      int positive = trail.literals.get(i) & ~1;
      int end = factors.first[positive + 2];
      operations += 4 + end - factors.first[positive];
      for (int at = factors.first[positive]; at < end; at++) {
        int factor = factors.occurrences[at];
        if (!isTouched[factor] && staysOpen(factor)) {
          isTouched[factor] = true;
          touched.add(factor);
        }
      }
    }
    // Digits have the last word.
    for (int i = 0; i < touched.size(); i++) {
      if (!factors.isDigit(touched.get(i))) {
        update(touched.get(i));
      }
    }
    while (!touched.isEmpty()) {
      int factor = touched.pop();
      isTouched[factor] = false;
      if (factors.isDigit(factor)) {
        update(factor);
      }
    }
  }

  /** Closes a factor that can no longer fail, and takes back what it said. */
  private boolean staysOpen(int factor) {
    int from = factors.start[factor];
    if (state[message + from] == 0) {
      return false;
    }
    if (trail.mayFail(factor)) {
      return true;
    }
    for (int edge = from; edge < factors.start[factor + 1]; edge++) {
      int literal = factors.literal[edge];
      if (trail.value[literal] == 0) {
        send(edge, odds(literal) / state[message + edge], 1);
        set(degree + (literal >> 1), state[degree + (literal >> 1)] - 1);
      }
    }
    set(message + from, 0);
    return false;
  }

  /**
   * A literal's odds are divided by what the others do for the factor without it: for a clause the
   * chance that one of them is true, and for a group the sum of their odds.
   */
  private void update(int factor) {
    boolean clause = factors.kind[factor] == Factors.AT_LEAST_ONE;
    if (clause && factors.size(factor) > LONGEST_CLAUSE) {
      return;
    }
    double some = factors.kind[factor] == Factors.AT_MOST_ONE ? 1 : 0;
    for (int edge = factors.start[factor]; edge < factors.start[factor + 1]; edge++) {
      if (trail.value[factors.literal[edge]] == 0) {
        double odds = odds(factors.literal[edge]) / state[message + edge];
        cavity[open.size()] = odds;
        earlier[open.size()] = some;
        open.add(edge);
        some = clause ? (some + odds) / (1 + odds) : some + odds;
      }
    }
    operations += 8 + factors.size(factor);
    boolean digit = factors.isDigit(factor);
    for (double later = 0; !open.isEmpty(); ) {
      int edge = open.pop();
      double odds = cavity[open.size()];
      double first = earlier[open.size()];
      double others = first + later - (clause ? first * later : 0);
      double sent = 1 / (digit ? others : Math.sqrt(others));
      if (odds * sent > SURE && sent > 1) {
        sent = Math.max(1, SURE / odds);
      } else if (odds * sent < 1 / SURE && sent < 1) {
        sent = Math.min(1, 1 / (SURE * odds));
      }
      send(edge, odds, sent);
      later = clause ? (later + odds) / (1 + odds) : later + odds;
    }
  }

  /** Replaces an edge's message, given its literal's odds without it. */
  private void send(int edge, double cavityOdds, double sent) {
    int literal = factors.literal[edge];
    double old = state[message + edge];
    int towards = pull + (old * sent > 1 ? literal : literal ^ 1);
    set(towards, state[towards] + weakness(old) - weakness(sent));
    set(message + edge, sent);
    double odds = finite(cavityOdds * sent);
    set(literal >> 1, (literal & 1) == 0 ? odds : 1 / odds);
    operations += 16;
  }

  private void set(int index, double value) {
    if (changes == changed.length) {
      changed = Arrays.copyOf(changed, 2 * changes);
      before = Arrays.copyOf(before, 2 * changes);
    }
    changed[changes] = index;
    before[changes++] = state[index];
    state[index] = value;
  }

  private static double weakness(double message) {
    return message > 1 ? 1 / message : message;
  }

  private static double finite(double odds) {
    return odds > MOST_ODDS ? MOST_ODDS : odds * MOST_ODDS >= 1 ? odds : 1 / MOST_ODDS;
  }
}
