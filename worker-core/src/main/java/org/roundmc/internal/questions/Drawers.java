package org.roundmc.internal.questions;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.budget.Share;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Drawer;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.contender.Source;
import org.roundmc.internal.hashing.CellDrawer;
import org.roundmc.internal.hashing.HashContender;
import org.roundmc.internal.preprocess.Chains;
import org.roundmc.internal.sampling.TrialDrawer;
import org.roundmc.internal.strategy.Settings;

/** Each method as a way to samples of the input, from what preprocessing has made of that. */
final class Drawers {
  private Drawers() {}

  /** Descents of a circuit. */
  static final class Exact implements Drawer {
    private final Traced start;
    private final Context context;
    private final boolean alone;
    private @Nullable Compiler compiler;

    /** Unless it is alone, it gives up on a circuit that grows too large. */
    Exact(Traced start, boolean alone, Context context) {
      this.start = start;
      this.alone = alone;
      this.context = context;
      compiler = new Compiler(start, context);
    }

    @Override
    public void advance() {
      Compiler turns = Objects.requireNonNull(compiler);
      turns.advance();
      compiler = turns.isTooLarge() && !alone ? null : turns;
    }

    @Override
    public Forecast forecast() {
      if (compiler == null) {
        return new Forecast(Forecast.NEVER, Forecast.NEVER);
      }
      if (compiler.circuit() != null) {
        return new Forecast(0, Forecast.NEVER);
      }
      long beyondGlance = compiler.endOfTurn() - context.budget(Budget.CIRCUIT_GLANCE);
      return new Forecast(Forecast.UNKNOWN, Share.CIRCUIT.due((double) Math.max(0, beyondGlance)));
    }

    @Override
    public Optional<Source> finish() {
      Compiler turns = compiler != null ? compiler : new Compiler(start, context);
      while (turns.circuit() == null) {
        turns.advance();
      }
      return Lifting.ofCircuit(turns.traced(), turns.circuit(), context);
    }
  }

  /** Cells. Weights become chains first, whose variables come last and are left out again. */
  static final class Hash implements Drawer {
    private final Traced start;
    private final Settings settings;
    private final Context context;
    private final long added;
    private @Nullable Traced chained;
    private @Nullable Drawer cells;

    Hash(Traced start, Settings settings, Context context) {
      this.start = start;
      this.settings = settings;
      this.context = context;
      added = Chains.addedVariables(start.formula());
    }

    @Override
    public void advance() {
      cells().advance();
    }

    @Override
    public Forecast forecast() {
      if (added > context.budget(Budget.CHAIN_VARIABLES)) {
        return new Forecast(Forecast.NEVER, Forecast.NEVER);
      }
      return cells == null ? new Forecast(Forecast.UNKNOWN, 0) : cells.forecast();
    }

    @Override
    public Optional<Source> finish() {
      Optional<Source> source = cells().finish();
      Traced inner = chained;
      if (inner != null) {
        source = source.flatMap(of -> Lifting.of(inner, of, "chained", context));
      }
      return source.flatMap(of -> Lifting.of(start, of, context));
    }

    private Drawer cells() {
      if (cells == null) {
        Formula formula = start.formula();
        if (!formula.weights().isEmpty()) {
          HashContender.checkChains(added);
          chained = Traced.of(Chains.unweighted(formula), false, context);
          formula = chained.formula();
        }
        cells = new CellDrawer(formula, settings.epsilon(), settings.delta(), context);
      }
      return cells;
    }
  }

  /** Successful trials. */
  static final class Sample implements Drawer {
    private final Traced start;
    private final Context context;
    private final Drawer trials;

    Sample(Traced start, Context context) {
      this.start = start;
      this.context = context;
      trials = new TrialDrawer(start.reduced(), context);
    }

    @Override
    public void advance() {
      trials.advance();
    }

    @Override
    public Forecast forecast() {
      return trials.forecast();
    }

    @Override
    public Optional<Source> finish() {
      return trials.finish().flatMap(of -> Lifting.of(start, of, context));
    }
  }
}
