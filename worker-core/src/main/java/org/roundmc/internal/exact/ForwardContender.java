package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.Objects;
import org.roundmc.internal.contender.Claim;
import org.roundmc.internal.contender.Contender;
import org.roundmc.internal.contender.Context;
import org.roundmc.internal.contender.Forecast;
import org.roundmc.internal.queue.Pool;
import org.roundmc.internal.weight.Integers;

/**
 * Forward checking as a contender. Turns that were taken beside preprocessing cost nothing now, but
 * fall due one by one all the same, so that a resumed count makes the same choice.
 */
final class ForwardContender implements Contender {
  private static final String PHASE = "forward checking";

  private final ForwardTurns turns;
  private final Context context;
  private int taken;
  private volatile Claim claim = Claim.NONE;

  ForwardContender(ForwardTurns turns, Context context) {
    this.turns = turns;
    this.context = context;
  }

  @Override
  public void advance() {
    if (taken++ == turns.taken()) {
      context.phase(PHASE, turns::steps, this::takeTurn, ending -> ending);
    }
  }

  @Override
  public Forecast forecast() {
    return turns.forecastAfter(taken);
  }

  /** Only after a forecast of its steps, or if the journal holds its work. */
  @Override
  public void finish() {
    BranchNotes notes = new BranchNotes(context.notes());
    boolean resumed = BranchNotes.exist(context.notes());
    ForwardJob job = resumed ? new ForwardJob(notes.formula(), context.effort()) : turns.job();
    Pool<ForwardChecker> pool = new Pool<>(job);
    if (!resumed) {
      ForwardChecker first = Objects.requireNonNull(turns.checker());
      notes.begin(job.formula(), first.rest());
      pool.add(first);
    }
    BigInteger multiplier = job.formula().multiplier();
    ForwardTasks tasks = new ForwardTasks(pool, notes, context);
    BigInteger sum =
        context.phase(
            PHASE, tasks::steps, () -> tasks.run(now -> show(now, job)), unused -> "counted");
    claim = Claim.exact(sum.multiply(multiplier));
  }

  @Override
  public Claim claim() {
    return claim;
  }

  private String takeTurn() {
    turns.take(context.stop());
    ForwardChecker checker = turns.checker();
    if (checker == null) {
      return "it does not suit the formula";
    }
    show(Outlook.ofTree(Integers.log2(checker.sum()), checker.done()), turns.job());
    turns.count().ifPresent(count -> claim = Claim.exact(count));
    return checker.isDone() ? "counted" : "out of budget at " + (int) (100 * checker.done()) + "%";
  }

  /** With negative weights, a part of the sum bounds nothing. */
  private void show(Outlook outlook, ForwardJob job) {
    if (!job.formula().weights().hasNegative()) {
      outlook.glimpse(job.formula().multiplier()).ifPresent(now -> claim = Claim.NONE.with(now));
    }
    context.listener().progressed(outlook.fractionDone());
  }
}
