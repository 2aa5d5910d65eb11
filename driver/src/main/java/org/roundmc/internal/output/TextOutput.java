package org.roundmc.internal.output;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.hashing.Hashed;
import org.roundmc.internal.outcome.Bounds;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.sampling.Sampled;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Outcome.Status;
import org.roundmc.internal.strategy.Settings;

/** The two formats made of lines: the Model Counting Competition's and ApproxMC's. */
final class TextOutput {
  private final StringBuilder text = new StringBuilder();
  private final CountReport report;
  private final Outcome outcome;
  private final Settings settings;
  private final @Nullable BigInteger count;
  private final Spelling spelling;
  private final String digits;
  private final boolean comments;

  TextOutput(CountReport report, boolean comments) {
    this.report = report;
    this.comments = comments;
    outcome = report.outcome();
    settings = report.settings();
    count = outcome.count();
    spelling = report.spelling();
    digits = count == null ? "" : spelling.count(count);
    if (comments) {
      addComments();
    }
  }

  String competition() {
    addVerdict();
    if (report.input() != null) {
      add(
          "c s type "
              + (report.input().projected() ? "p" : "")
              + (spelling.isWeighted() ? "wmc" : "mc"));
    }
    if (count != null) {
      String logarithm = count.signum() == 0 ? "-inf" : spelling.log10(count);
      add("c s " + (count.signum() < 0 ? "neg" : "") + "log10-estimate " + logarithm);
      String value = (spelling.isWeighted() ? "double prec-sci " : "arb int ") + digits;
      String fraction = spelling.isWeighted() ? report.fraction() : null;
      if (outcome.status() == Status.EXACT) {
        add("c s exact " + (fraction == null ? value : "arb frac " + fraction));
      } else {
        add("c s approx " + value);
        add(guarantee());
      }
    }
    return text.toString();
  }

  String approxMc() {
    if (comments && outcome.status() == Status.EXACT) {
      comment("[appmc] Counted without XORs, i.e. we got exact count");
    }
    if (count != null) {
      // The last factor is always 1, so that wrappers older than it read the right count too.
      int twos = Math.max(0, count.getLowestSetBit());
      add("c [appmc] Number of solutions is: " + count.shiftRight(twos) + "*2**" + twos + "*1");
    }
    addVerdict();
    if (count != null) {
      add("s mc " + digits);
    }
    return text.toString();
  }

  String guarantee() {
    return "c s pac guarantees epsilon: "
        + Numbers.plain(settings.epsilon())
        + " delta: "
        + Numbers.plain(settings.delta());
  }

  /** The lines so far. */
  @Override
  public String toString() {
    return text.toString();
  }

  private void addVerdict() {
    if (count == null) {
      add("s UNKNOWN");
    } else {
      add(
          count.signum() == 0 && !report.hasWeightlessModel()
              ? "s UNSATISFIABLE"
              : "s SATISFIABLE");
    }
  }

  private void addComments() {
    comment(
        "roundmc "
            + report.version()
            + ", algorithm "
            + settings.algorithm().label()
            + ", seed "
            + settings.seed());
    for (String warning : report.warnings()) {
      comment("warning: " + Messages.oneLine(warning));
    }
    if (report.input() != null) {
      comment("input: " + report.input().size());
    }
    text.append(report.assumed());
    if (report.reduced() != null) {
      comment("reduced: " + report.reduced());
    }
    for (Phase phase : report.phases()) {
      String cost = phase.steps() + " steps, " + Numbers.seconds(phase.nanos()) + " s";
      comment(phase.name() + ": " + cost + ", " + Messages.oneLine(phase.ended()));
    }
    if (report.choice() != null) {
      comment(report.choice());
    }
    Hashed hashing = outcome.detail(Hashed.class);
    if (hashing != null) {
      comment(
          "hashed "
              + hashing.variables()
              + " variables; "
              + hashing.repetitions().size()
              + " of "
              + hashing.plan().repetitions()
              + " repetitions "
              + (count == null ? "finished" : "settled the median"));
    }
    Sampled sampling = outcome.detail(Sampled.class);
    if (sampling != null) {
      comment(
          "sampled under the sure bound "
              + spelling.upper(sampling.bound())
              + "; "
              + sampling.successes()
              + " trials succeeded, of "
              + sampling.plannedSuccesses()
              + " needed");
    }
    comment(ending() + " " + Numbers.plain(report.seconds()) + " s");
    comment(claim());
    BigInteger guess = outcome.guess();
    if (guess != null) {
      comment("a guess, with no guarantee: " + spelling.count(guess));
    }
  }

  private String ending() {
    return switch (outcome.status()) {
      case EXACT, APPROX -> "counted in";
      case BOUNDS -> "bounded in";
      case STOPPED -> "stopped after";
      case OUT_OF_MEMORY -> "out of memory after";
    };
  }

  private String claim() {
    if (outcome.status() == Status.EXACT) {
      return "the true count is " + (spelling.isWeighted() ? "to 16 digits " : "exactly ") + digits;
    }
    Bounds bounds = outcome.bounds();
    if (bounds == null) {
      return "too little was finished to bound the true count";
    }
    return "the true count lies between "
        + spelling.lower(bounds.lower())
        + " and "
        + spelling.upper(bounds.upper())
        + " with probability at least "
        + Numbers.confidence(settings.delta());
  }

  private void comment(String line) {
    add("c o " + line);
  }

  void add(String line) {
    text.append(line).append('\n');
  }
}
