package org.roundmc.internal.sampling.trials;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.bound.LogWeights;
import org.roundmc.internal.sampling.bound.Logs;
import org.roundmc.internal.sampling.bound.Parameters;
import org.roundmc.internal.sampling.bound.Partitioning;
import org.roundmc.internal.sampling.relaxation.Constraint;
import org.roundmc.internal.testing.BruteForce;
import org.roundmc.internal.testing.RandomFormulas;
import org.roundmc.internal.util.Log2;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.StopSignal;

class ProposalTest {
  @Test
  void isNeverBelowTheCountAndAllowsJustTheModels() {
    for (int seed = 0; seed < 840; seed++) {
      Formula formula =
          seed % 5 == 0 ? RandomFormulas.threeSat(seed, 12, 30) : RandomFormulas.mixed(seed, 14);
      List<BitSet> models = BruteForce.models(formula);
      Bounding bound = new Bounding(formula, 1 + seed % 6, seed / 6 % 7, seed);
      assertTrue(bound.log2() >= Math.log(models.size()) / Math.log(2) - 1e-9, "seed " + seed);
      Map<BitSet, Integer> visits = bound.round(0, 0, 1 + seed % 7);
      assertEquals(Set.copyOf(models), visits.keySet(), "seed " + seed);
      assertTrue(visits.values().stream().allMatch(times -> times == 1), "seed " + seed);
    }
  }

  @Test
  void contextsMaySpanWords() {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      Formula.Builder chain = Formula.builder();
      for (int v = 1; v <= 150; v++) {
        chain.clause(-v, v + 1);
      }
      for (int i = 0; i < 10; i++) {
        chain.clause(
            random.ints(1 + i / 2 * 3 + 4, 1, 151).map(v -> v % 2 == 0 ? v : -v).toArray());
      }
      chain.xor(random.ints(9, 1, 151).toArray());
      Formula formula = chain.build();
      Map<BitSet, Integer> visits = new Bounding(formula, 3 + seed % 6, 4, seed).round(0, 0, 2);
      assertEquals(Set.copyOf(BruteForce.models(formula)), visits.keySet(), "seed " + seed);
    }
  }

  /** What makes a trial a probability distribution, read off the finished tables. */
  @Test
  void theChancesOfBothValuesNeverPassOne() {
    for (int seed = 0; seed < 200; seed++) {
      Formula formula = RandomFormulas.threeSat(2L * seed, 10, 10 + seed % 30);
      Proposal proposal = new Bounding(formula, 3 + seed % 3, seed % 25, seed).proposal;
      Particles members = proposal.root();
      for (Conditional conditional : proposal.conditionals()) {
        long[] sums = new long[members.size];
        conditional.read(members, sums, new long[members.size]);
        Particles next = new Particles(proposal.conditionals().length);
        for (int i = 0; i < members.size; i++) {
          long chances =
              Logs.chance(Conditional.drop(sums[i], 0)) + Logs.chance(Conditional.drop(sums[i], 1));
          assertTrue(chances >= 0 && chances <= Logs.CERTAIN, "seed " + seed);
          next.add(2 * i, 0);
          next.add(2 * i + 1, 0);
        }
        next.inherit(members);
        members = next;
      }
    }
  }

  /** The odds at the hub are 2^−3000 from one side and 2^3000 from the other. */
  @Test
  void extremeOddsNeitherOverflowNorUnderflow() {
    Formula.Builder star = Formula.builder();
    IntStream.rangeClosed(2, 6001).forEach(v -> star.clause(v % 2 == 0 ? 1 : -1, v));
    Meter meter = new Meter(StopSignal.NEVER);
    int[] order = IntStream.rangeClosed(1, 6001).map(v -> 6002 - v).toArray();
    JoinGraph graph =
        new Partitioning(6001, 2, meter)
            .joinGraph(Constraint.of(star.build(), meter), new LogWeights(star.build()), order);
    long log = Proposal.of(graph, Parameters.neutral(graph), meter).log();
    assertEquals(3001L * Logs.BIT, log);
    assertTrue(Log2.ceiling(3001, 6001).compareTo(BigInteger.TWO.pow(3001)) >= 0);
  }

  @Test
  void aBucketThatOverflowsStillBounds() {
    Formula.Builder crowded = Formula.builder();
    for (int a = 2; a <= 18; a++) {
      for (int b = 2; b < a; b++) {
        crowded.clause(1, a, b).clause(-1, -a, -b);
      }
    }
    Meter meter = new Meter(StopSignal.NEVER);
    int[] order = IntStream.rangeClosed(1, 18).toArray();
    JoinGraph graph =
        new Partitioning(18, 3, meter)
            .joinGraph(
                Constraint.of(crowded.build(), meter), new LogWeights(crowded.build()), order);
    assertEquals(JoinGraph.MOST_MINI_BUCKETS, graph.buckets()[0].minis().length);
    Proposal proposal = Proposal.of(graph, Parameters.neutral(graph), meter);
    long models = new Trials(proposal, new Block(0, 0, 0, 0, 1), (a, b, c) -> true, meter).run();
    assertEquals(BruteForce.models(crowded.build()).size(), models);
  }

  @Test
  void passesAndLargerTablesTighten() {
    Formula formula = RandomFormulas.threeSat(0, 50, 130);
    double plain = new Bounding(formula, 5, 0, 1).log2();
    double tuned = new Bounding(formula, 5, 10, 1).log2();
    double larger = new Bounding(formula, 11, 10, 1).log2();
    assertTrue(tuned < plain - 4 && larger < tuned - 1, plain + ", " + tuned + ", " + larger);
  }
}
