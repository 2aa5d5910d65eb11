package org.roundmc.internal.sampling;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.solver.Verdict;
import org.roundmc.internal.util.Meter;
import org.roundmc.internal.util.SplitMix;
import org.roundmc.internal.util.StopSignal;

/** One bound of a formula, with every choice forced or drawn from a seed. */
final class Bounding {
  final Tables tables;
  private final Formula formula;
  private final HiddenCheck check;
  private final Meter meter = new Meter(StopSignal.NEVER);

  Bounding(Formula formula, int limit, int passes, long seed) {
    this.formula = formula;
    SplitMix random = new SplitMix(seed);
    Layouts layouts = new Layouts(formula, new int[0], new Lessons(meter), meter, StopSignal.NEVER);
    Recipe recipe = Recipe.starter(random.nextInt(Recipe.STARTERS), layouts.variables(), random);
    for (int i = random.nextInt(3); i > 0; i--) {
      recipe = recipe.varied(random);
    }
    long budget = random.nextInt(4) == 0 ? random.nextInt(300) : 20_000;
    layouts.decompose(recipe, budget);
    Layouts.Ordered ordered = layouts.order(recipe, budget);
    Layout layout = ordered.layOut(limit, meter);
    Tuning tuning = new Tuning(layout, meter);
    for (int pass = 0; pass < passes; pass++) {
      tuning.pass();
    }
    tables = Tables.of(layout, tuning.best(), meter);
    check = ordered.exact() ? null : new HiddenCheck(formula, Effort.USUAL);
  }

  double log2() {
    return (double) tables.log() / Logs.BIT;
  }

  /** Runs a round, and adds up the successes of each projected model. */
  Map<BitSet, Integer> round(long seed, long logTime, int blocks) {
    Map<BitSet, Integer> hits = new HashMap<>();
    for (int index = 0; index < blocks; index++) {
      Trials.Finish finish =
          (members, member, trials) -> {
            if (isModel(members, member)) {
              hits.merge(model(members, member), (int) trials, Integer::sum);
              return true;
            }
            return false;
          };
      new Trials(tables, new Block(seed, 0, logTime, index, blocks), finish, meter).run();
    }
    return hits;
  }

  private boolean isModel(Population members, int member) {
    return check == null
        || check.solve(tables.variables(), members, member, Effort.UNLIMITED, StopSignal.NEVER)
            == Verdict.SATISFIABLE;
  }

  private BitSet model(Population members, int member) {
    BitSet values = new BitSet();
    for (int depth = 0; depth < members.depth; depth++) {
      values.set(tables.variables()[depth], members.value(member, depth));
    }
    BitSet model = new BitSet();
    int[] projection = formula.projection();
    for (int i = 0; i < projection.length; i++) {
      model.set(i, values.get(projection[i]));
    }
    return model;
  }
}
