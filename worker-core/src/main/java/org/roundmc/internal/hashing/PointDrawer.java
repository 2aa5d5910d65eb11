package org.roundmc.internal.hashing;

import java.util.BitSet;
import java.util.Optional;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Drawer;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.contender.Source;
import org.roundmc.internal.hashing.cell.PointDraws;
import org.roundmc.internal.util.Xoshiro;

/** Random points as a way to samples. Its turns find out how many steps a model takes. */
final class PointDrawer implements Drawer {
  /** So many models tell their cost well enough. */
  private static final int ENOUGH = 8;

  /** Points that have found none may well find so many in as many steps again. */
  private static final int LUCK = 3;

  private final PointDraws source;
  private final PointDraws.Finder finder;
  private final Context context;
  private final Xoshiro random;
  private int found;

  PointDrawer(Formula formula, BitSet model, Context context) {
    this.context = context;
    source = new PointDraws(formula, model, context.effort(), context.seed());
    finder = source.newWorker();
    random = new Xoshiro("point trial", context.seed(), 0);
  }

  @Override
  public void advance() {
    long end = 2 * finder.steps() + context.budget(Budget.POINTS);
    while (found < ENOUGH
        && finder.find(random, end - finder.steps(), context.stop()).isPresent()) {
      found++;
    }
  }

  @Override
  public Forecast forecast() {
    double steps = (double) SAMPLES * (double) finder.steps();
    return found < ENOUGH
        ? new Forecast(Forecast.UNKNOWN, steps / (found + LUCK))
        : new Forecast(steps / found, Forecast.NEVER);
  }

  @Override
  public Optional<Source> finish() {
    return Optional.of(source);
  }
}
