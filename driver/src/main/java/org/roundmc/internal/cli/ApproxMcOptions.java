package org.roundmc.internal.cli;

import java.util.List;
import org.roundmc.internal.output.CountReport;
import org.roundmc.internal.output.Format;

/** The options of ApproxMC 4.0 to 4.3 that {@code count} lacks, for scripts written for them. */
final class ApproxMcOptions extends OtherCounter {
  private static final List<String> TUNING =
      List.of(
          "--sparse",
          "--reusemodels",
          "--forcesolextension",
          "--withe",
          "--eiter1",
          "--eiter2",
          "--evivif",
          "--esparsif",
          "--egetreds",
          "--verbcls",
          "--simplify",
          "--velimratio",
          "--dumpintercnf",
          "--debug",
          "--backbone",
          // Only before 4.3.
          "--detachxor",
          "--log",
          "--start",
          "--th",
          "--emptyocc",
          "--arjuninc",
          "--arjundebug",
          "--arjuncontrecomp",
          "--arjunirreg",
          "--arjunempty",
          "--arjunmirror");

  private final Value arjun;

  ApproxMcOptions(Options options) {
    super("ApproxMC", options);
    arjun = options.option("--arjun", "0|1", "0 is --no-preprocess. Default: 1.");
    for (String name : TUNING) {
      addTuning(options.hidden(name));
    }
  }

  @Override
  boolean preprocess() {
    return arjun.whole(1) != 0;
  }

  @Override
  boolean takesWeights() {
    return false;
  }

  @Override
  String render(CountReport report) {
    return Format.APPROXMC.render(report, !isQuiet());
  }
}
