package org.roundmc.internal.hashing;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Budget;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.contender.UncountableException;
import org.roundmc.internal.hashing.cell.CellSolver;
import org.roundmc.internal.hashing.schedule.HashJob;
import org.roundmc.internal.hashing.schedule.HashWorker;
import org.roundmc.internal.preprocess.Chains;
import org.roundmc.internal.preprocess.Ledger;
import org.roundmc.internal.preprocess.Preprocessor;
import org.roundmc.internal.preprocess.SmallCounter;

/** RoundMC as a contender: its turns are the {@link Pilot}'s. Weights become chains first. */
public final class HashContender implements Contender {
  /** The note of the chained formula's support and multiplier, which its repetitions need. */
  private static final String CHAINED = "chained";

  /** Beyond this many, not even the hash's rows fit in memory. */
  private static final int MOST_ADDED = 100_000;

  private final HashOptions options;
  private final SmallCounter small;
  private final Context context;
  private final long added;
  private volatile Formula formula;
  private @Nullable HashJob job;
  private volatile @Nullable Pilot pilot;
  private volatile @Nullable RoundMc roundMc;
  private volatile @Nullable Claim listed;

  /** The small counter serves the preprocessing of chains. */
  public HashContender(Formula formula, HashOptions options, SmallCounter small, Context context) {
    this.formula = formula;
    this.options = options;
    this.small = small;
    this.context = context;
    boolean weighted = !formula.weights().isEmpty();
    added = weighted ? Chains.addedVariables(formula) : 0;
    List<String> chained = context.notes().read(CHAINED);
    if (!weighted) {
      roundMc = new RoundMc(formula.projection().length, formula.multiplier(), options, context);
    } else if (!chained.isEmpty()) {
      String[] fields = chained.get(0).split(" ", 2);
      roundMc =
          new RoundMc(Integer.parseInt(fields[0]), new BigInteger(fields[1]), options, context);
    }
  }

  /** Throws {@link UncountableException} if chains would add too many variables. */
  public static void checkChains(long added) {
    if (added > MOST_ADDED) {
      throw new UncountableException(
          "hashing would need "
              + added
              + " more variables for these weights; try --method sample or --method exact");
    }
  }

  @Override
  public void advance() {
    pilot().advance();
    claimIfListed();
  }

  @Override
  public Forecast forecast() {
    if (added > context.budget(Budget.CHAIN_VARIABLES)) {
      return new Forecast(Forecast.NEVER, Forecast.NEVER);
    }
    return pilot == null ? new Forecast(Forecast.UNKNOWN, 0) : pilot.forecast();
  }

  @Override
  public void finish() {
    Pilot serial = pilot();
    RoundMc repetitions = Objects.requireNonNull(roundMc);
    if (!repetitions.hasBegun()) {
      serial.endBoundedCount();
      claimIfListed();
    }
    if (listed == null) {
      repetitions.repeat(Objects.requireNonNull(job), serial);
    }
  }

  @Override
  public Claim claim() {
    Claim all = listed;
    RoundMc repetitions = roundMc;
    Claim claim = all != null ? all : repetitions != null ? repetitions.claim() : Claim.NONE;
    Pilot serial = pilot;
    boolean told = claim.count() != null || claim.glimpse() != null;
    return told || serial == null ? claim : claim.with(serial.glimpse(formula.multiplier()));
  }

  private void claimIfListed() {
    pilot()
        .allModels()
        .ifPresent(n -> listed = Claim.exact(formula.multiplier().multiply(BigInteger.valueOf(n))));
  }

  private Pilot pilot() {
    if (pilot == null) {
      if (!formula.weights().isEmpty()) {
        chain();
      }
      job = new HashJob(formula, context.effort(), options.solver());
      // The pilot is always tuned, since its steps choose the method.
      boolean tuned = options.solver() == CellSolver.TUNED;
      HashWorker worker = (tuned ? job : new HashJob(formula, context.effort())).newWorker();
      pilot = new Pilot(formula, worker, options.plan(), context);
    }
    return pilot;
  }

  /** Turns to a formula with the same integer count and no weights. */
  private void chain() {
    checkChains(added);
    Ledger ledger = new Ledger(context.effort(), context.stop());
    formula =
        context.phase(
            "chain reduction",
            ledger::steps,
            () -> {
              Formula chained = Chains.unweighted(formula);
              // Variables that had weights may now leave the support.
              return context.preprocess()
                  ? Preprocessor.afterChains(chained, small, ledger)
                  : chained;
            },
            unused -> "added " + added + " variables");
    if (roundMc == null) {
      int support = formula.projection().length;
      roundMc = new RoundMc(support, formula.multiplier(), options, context);
      context.notes().write(CHAINED, () -> support + " " + formula.multiplier());
    }
  }
}
