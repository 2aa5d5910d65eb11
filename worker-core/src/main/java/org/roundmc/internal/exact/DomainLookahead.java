package org.roundmc.internal.exact;

import static org.roundmc.internal.exact.Domains.NONE;
import static org.roundmc.internal.exact.Implications.NOT;
import static org.roundmc.internal.exact.Implications.has;

import java.util.Arrays;
import org.roundmc.internal.util.IntList;

/**
 * Tries each literal of the shortest open clauses, refutes those that fail, and picks the clause
 * whose branches look smallest (Heule and van Maaren, 2009). That costs dozens of nodes, and pays
 * where conflicts are spread too evenly to show the way, as in colouring a random graph.
 */
final class DomainLookahead {
  /** The node has no model. */
  static final int REFUTED = -2;

  /** A subtree is taken to shrink by this factor with each literal that its clauses lose. */
  private static final double SHRINKING = 0.9;

  private final Implications formula;
  private final Domains domains;
  private final Domains.Node probe;

  /** By the literals lost, what is left of a subtree. */
  private final double[] left = new double[256];

  private int strongest;
  private int mostLost;
  private double share;

  DomainLookahead(Implications formula, Domains domains) {
    this.formula = formula;
    this.domains = domains;
    probe = new Domains.Node(formula);
    Arrays.setAll(left, lost -> StrictMath.pow(SHRINKING, lost));
  }

  /** The part of the node's tree that seems to lie under the chosen literal. */
  double share() {
    return share;
  }

  /**
   * An open literal, {@link #REFUTED}, or {@link Domains#NONE} if it has none to offer. What it
   * finds to hold is assigned, and added to the list.
   */
  int choose(Domains.Node node, IntList implied) {
    int shortest = domains.shortest(node);
    int best = NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int w = formula.literalWords; w < formula.words; w++) {
      for (long open = ~node.bits[w]; open != 0; open &= open - 1) {
        int clause = 64 * (w - formula.literalWords) + Long.numberOfTrailingZeros(open);
        if (node.sizes[clause] <= shortest) {
          double size = sizeOfBranches(node, clause, implied);
          if (size < 0) {
            return REFUTED;
          }
          if (size < least && domains.isOpen(node, clause)) {
            least = size;
            best = strongest;
            share = left[mostLost] / size;
          }
        }
      }
    }
    return best == NONE || has(node.bits, best) || has(node.bits, best ^ NOT) ? NONE : best;
  }

  /** Notes the strongest literal too. Below 0 if the node is refuted. */
  private double sizeOfBranches(Domains.Node node, int clause, IntList implied) {
    double size = 0;
    mostLost = -1;
    for (int literal : formula.clauses[clause]) {
      if (has(node.bits, literal) || !domains.isOpen(node, clause)) {
        continue;
      }
      domains.copy(node, probe);
      if (domains.assign(probe, literal)) {
        int lost = Math.min(lostSince(node), left.length - 1);
        size += left[lost];
        strongest = lost > mostLost ? literal : strongest;
        mostLost = Math.max(mostLost, lost);
      } else {
        implied.add(literal ^ NOT);
        if (!domains.assign(node, literal ^ NOT)) {
          return -1;
        }
      }
    }
    return size;
  }

  private int lostSince(Domains.Node node) {
    int lost = 0;
    for (int w = 0; w < formula.literalWords; w++) {
      lost += Long.bitCount((probe.bits[w] ^ node.bits[w]) & formula.occurring[w]);
    }
    domains.operations += formula.literalWords / 2;
    return lost;
  }
}
