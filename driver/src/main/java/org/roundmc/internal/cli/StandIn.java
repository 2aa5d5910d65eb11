package org.roundmc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.output.CountReport;

/** What {@code count} does otherwise when it is started under another counter's name. */
abstract class StandIn {
  private final String counter;
  private final Options options;
  private final Value verbosity;
  private final List<Value> tuning = new ArrayList<>();

  StandIn(String counter, Options options) {
    this.counter = counter;
    this.options = options;
    options
        .spec()
        .usageMessage()
        .header(
            "This is roundmc, standing in for " + counter + ", without Spark.",
            counter + "'s tuning options are accepted and have no effect.",
            "");
    verbosity = options.option("-v", "--verb", "N", "0 prints the result alone. Default: 1.");
  }

  /** The name of the launcher's link, if it is one that we know. */
  static @Nullable String link() {
    for (String name : List.of("approxmc", "ganak")) {
      if (Boolean.getBoolean("roundmc." + name)) {
        return name;
      }
    }
    return null;
  }

  /** The command line as picocli is to see it. */
  abstract String[] prepare(String[] args);

  /** Whether the other counter's output can hold a weighted count. */
  abstract boolean takesWeights();

  abstract String render(CountReport report);

  boolean preprocess() {
    return true;
  }

  boolean countsExactly() {
    return false;
  }

  boolean printsFraction() {
    return false;
  }

  final void addTuning(Value option) {
    tuning.add(option);
  }

  final Options options() {
    return options;
  }

  final boolean isQuiet() {
    return verbosity.whole(1) == 0;
  }

  /** Refuses what cannot be done, and notes what has no effect. */
  void check() {
    for (Value option : tuning) {
      if (option.isGiven()) {
        System.err.println(
            "roundmc: note: " + option.name() + " tunes " + counter + " and has no effect here");
      }
    }
  }
}
