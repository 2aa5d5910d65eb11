package org.roundmc.internal.sampling;

import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import org.roundmc.Formula;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Drawer;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.contender.Source;
import org.roundmc.internal.listing.ListedModels;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.sampling.trials.ChosenBound;
import org.roundmc.internal.sampling.trials.TrialDraws;

/** Trials as a way to samples. Its turns are those of a count that needs a thousand successes. */
public final class TrialDrawer implements Drawer {
  private static final double EPSILON_OF_LIKE_COST = 0.1;
  private static final double DELTA_OF_LIKE_COST = 0.003;

  private final Formula formula;
  private final Context context;
  private final SampleContender bound;

  public TrialDrawer(Reduced reduced, Context context) {
    this.context = context;
    formula = reduced.formula();
    bound = new SampleContender(reduced, EPSILON_OF_LIKE_COST, () -> DELTA_OF_LIKE_COST, context);
  }

  @Override
  public void advance() {
    bound.advance();
  }

  @Override
  public Forecast forecast() {
    return bound.forecast();
  }

  @Override
  public Optional<Source> finish() {
    Optional<Set<BitSet>> few = FewModels.list(formula, context);
    if (few.isPresent()) {
      return ListedModels.of(formula, few.get(), context.seed());
    }
    ChosenBound chosen = bound.searchToTheEnd();
    context.listener().trialsStart(chosen.forecast().steps());
    boolean weighted = !formula.weights().isEmpty();
    return Optional.of(new TrialDraws(chosen, formula.projection(), weighted, context.seed()));
  }
}
