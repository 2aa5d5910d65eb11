package org.roundmc.internal.cli;

import java.util.List;
import org.roundmc.internal.output.CountReport;
import org.roundmc.internal.output.Format;
import picocli.CommandLine.Model.CommandSpec;

/** The options of ApproxMC 4.0 to 4.3 that {@code count} lacks, for scripts written for them. */
final class ApproxMcOptions extends StandIn {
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

  /** Before 4.2, ApproxMC takes the start of an option's name if only one name starts so. */
  @Override
  String[] prepare(String[] args) {
    String[] spelt = args.clone();
    for (int i = 0; i < args.length && !args[i].equals("--"); i++) {
      if (args[i].startsWith("--")) {
        String name = Arguments.optionName(args[i]);
        spelt[i] = spellOut(options().spec(), name) + args[i].substring(name.length());
      }
    }
    return spelt;
  }

  private static String spellOut(CommandSpec command, String name) {
    // These are the whole names in 4.1.2 to 4.1.4.
    if (name.equals("--e") || name.equals("--d")) {
      return name.equals("--e") ? "--epsilon" : "--delta";
    }
    List<String> meant = Arguments.optionsStartingWith(command, name);
    return meant.size() == 1 ? meant.get(0) : name;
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
