package org.roundmc.internal.cli;

import java.util.Map;
import java.util.regex.Pattern;
import org.roundmc.internal.output.CountReport;
import org.roundmc.internal.output.GanakOutput;

/** The options of Ganak 2 that {@code count} lacks, for programs that start it. */
final class GanakOptions extends OtherCounter {
  /** There are over a hundred, and each release has others, but they keep to their families. */
  private static final Pattern TUNING =
      Pattern.compile(
          "--(?:(?:arjun|buddy|bve|cache|cube|debug|iter2|puura|rdb|rst|sat|sbva|td|vivif)\\w*"
              + "|actscorediv|allindep|analyzecand|appmct|backbonepuura|bce|bitsjobs|breakid"
              + "|bumpreason|chronobt|consolidateeveryn|decide|distillremlevel|extendcubes"
              + "|extraoracle|freqscorediv|initact|lbd|lru|maxcache|maxcubesperrst|maxrst"
              + "|npolyvars|optindep|polar|prebackbone|precise|prime|resolvsub|restart|shrink"
              + "|smallcubedisable|stripoptindep|totusedcutoffvivif|updatelbdcutoff|vsadsadjust"
              + "|xorgatemaxsize)");

  private static final Map<Long, String> OTHER_MODES =
      Map.of(
          2L, "complex rationals",
          3L, "polynomials",
          4L, "parity",
          5L, "a prime field",
          6L, "complex floats",
          13L, "Laurent polynomials");

  private final Value mode;
  private final Value precision;
  private final Value compile;

  GanakOptions(Options options) {
    super("Ganak", options);
    mode =
        options.option(
            "--mode", "0|1|7", "Integers, fractions or floats. Default: 0; with weights, floats.");
    precision = options.hidden("--mpfrprec");
    compile = options.hidden("--compile");
    // Our cache compares whole keys, which is what --prob 0 asks for.
    options.hidden("--prob");
    addTuning(options.flag("--fast", "No effect."));
  }

  @Override
  String[] prepare(String[] args) {
    for (String argument : args) {
      String name = Arguments.optionName(argument);
      if (TUNING.matcher(name).matches() && options().spec().findOption(name) == null) {
        addTuning(options().hidden(name));
      }
    }
    return args;
  }

  @Override
  void check() {
    long asked = mode.whole(0);
    if (asked != 0 && asked != 1 && asked != 7) {
      String field = OTHER_MODES.get(asked);
      throw mode.refusal(
          (field == null ? "is unknown" : "counts over " + field) + "; roundmc has 0, 1 and 7");
    }
    if (compile.isGiven()) {
      throw compile.refusal("asks for a d-DNNF circuit, which roundmc does not write");
    }
    precision.whole(0);
    super.check();
  }

  /** Before it had modes, Ganak went by the file. */
  @Override
  boolean takesWeights() {
    return mode.whole(1) != 0;
  }

  @Override
  boolean countsExactly() {
    return true;
  }

  /** Ganak 2.4 printed a float for the same mode, so only the user can tell which is wanted. */
  @Override
  boolean printsFraction() {
    return mode.whole(0) == 1 && !Boolean.getBoolean("roundmc.ganak.old");
  }

  @Override
  String render(CountReport report) {
    boolean weighted = report.input() != null && report.input().divisor() != null;
    return GanakOutput.render(
        report, mode.whole(weighted ? 1 : 0), precision.whole(128), !isQuiet());
  }
}
