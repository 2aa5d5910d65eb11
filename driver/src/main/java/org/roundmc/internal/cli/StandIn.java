package org.roundmc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** What a command does otherwise when it is started under another program's name. */
abstract class StandIn {
  private final String program;
  private final Options options;
  private final Value verbosity;
  private final List<Value> tuning = new ArrayList<>();

  StandIn(String program, Options options) {
    this.program = program;
    this.options = options;
    options
        .spec()
        .usageMessage()
        .header(
            "This is roundmc, standing in for " + program + ", without Spark.",
            program + "'s tuning options are accepted and have no effect.",
            "");
    verbosity = options.option("-v", "--verb", "N", "0 prints the result alone. Default: 1.");
  }

  /** The name of the launcher's link, if it is one that we know. */
  static @Nullable String link() {
    for (String name : List.of("approxmc", "ganak", "unigen")) {
      if (Boolean.getBoolean("roundmc." + name)) {
        return name;
      }
    }
    return null;
  }

  boolean preprocess() {
    return true;
  }

  /**
   * The command line as picocli is to see it. UniGen, and ApproxMC before 4.2, take the start of an
   * option's name if only one name starts so.
   */
  String[] prepare(String[] args) {
    String[] spelt = args.clone();
    for (int i = 0; i < args.length && !args[i].equals("--"); i++) {
      if (args[i].startsWith("--")) {
        String name = Arguments.optionName(args[i]);
        spelt[i] = spellOut(options.spec(), name) + args[i].substring(name.length());
      }
    }
    return spelt;
  }

  private static String spellOut(CommandSpec command, String name) {
    // These are the whole names in ApproxMC 4.1.2 to 4.1.4.
    if (name.equals("--e") || name.equals("--d")) {
      return name.equals("--e") ? "--epsilon" : "--delta";
    }
    List<String> meant = Arguments.optionsStartingWith(command, name);
    return meant.size() == 1 ? meant.get(0) : name;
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
            "roundmc: note: " + option.name() + " tunes " + program + " and has no effect here");
      }
    }
  }
}
