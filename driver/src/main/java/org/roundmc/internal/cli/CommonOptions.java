package org.roundmc.internal.cli;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.console.EngineOptions;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.strategy.Settings;

/** The options that {@code count}, {@code sample} and {@code marginals} have in common. */
final class CommonOptions {
  final Value method;
  final Value timeout;
  final Value output;

  private final Value epsilon;
  private final Value delta;
  private final Value seed;
  private final Value effort;
  private final Value assume;
  private final Value noPreprocess;
  private final Value master;
  private final Value noSpark;
  private final Value threads;

  /** The two texts describe {@code --method} and {@code --no-preprocess}. */
  CommonOptions(Options options, String methods, String asGiven) {
    epsilon = options.option("-e", "--epsilon", "E", "Tolerance. Default: 0.8.");
    delta = options.option("-d", "--delta", "D", "Chance of missing the tolerance. Default: 0.2.");
    seed = options.option("-s", "--seed", "N", "Any 64-bit integer. Default: 1.");
    method = options.option("--method", "NAME", methods);
    assume =
        options.repeated(
            "--assume", "LITERALS", "Only models in which these hold, as in \"1 -2\". Repeatable.");
    effort =
        options.option(
            "--effort",
            "N",
            "Multiplies the budgets of preprocessing, auto and bounds. Default: 1.");
    noPreprocess = options.flag("--no-preprocess", asGiven);
    master = options.option("--master", "URL", EngineOptions.MASTER);
    noSpark = options.flag("--no-spark", EngineOptions.NO_SPARK);
    threads = options.option("--threads", "N", EngineOptions.THREADS);
    timeout = options.option("--timeout", "SECONDS", "Wall-clock limit.");
    output =
        options.option(
            "--output",
            "FILE",
            "Write the result to this file or Hadoop URI, whole or not at all. Default: stdout.");
  }

  /** With the method {@code auto}, and the default of whatever else is not among these. */
  Settings settings(@Nullable StandIn standIn) {
    Settings usual = Settings.DEFAULT;
    try {
      return usual
          .withGuarantee(epsilon.decimal(usual.epsilon()), delta.decimal(usual.delta()))
          .withSeed(seed.whole(usual.seed()))
          .withPreprocessing(!noPreprocess.isGiven() && (standIn == null || standIn.preprocess()))
          .withEffort(effort(effort));
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  static Effort effort(Value option) {
    try {
      return Effort.of(option.decimal(1));
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  EngineOptions engine(@Nullable StandIn standIn) {
    // Ganak's way to ask for all cores.
    boolean all = standIn != null && threads.whole(0) == -1;
    return new EngineOptions(
        master.isGiven() ? master.text("") : null,
        noSpark.isGiven() || standIn != null,
        threads.isGiven() && !all ? threads.whole(0) : null);
  }

  /** Distinct, and in one order however they were given. */
  List<Integer> assumptions() {
    SortedSet<Integer> literals = new TreeSet<>();
    for (String text : assume.texts()) {
      for (int literal : LiteralLists.parse(text, assume.name())) {
        literals.add(literal);
      }
    }
    return List.copyOf(literals);
  }

  /** The file with only the models that the assumptions leave. */
  DimacsFile restrict(DimacsFile file) {
    List<Integer> assumed = assumptions();
    if (assumed.isEmpty()) {
      return file;
    }
    int[] literals = assumed.stream().mapToInt(literal -> literal).toArray();
    LiteralLists.check(literals, file.formula(), assume.name());
    return new DimacsFile(
        file.formula().assuming(literals), file.warnings(), file.notes(), file.dialect());
  }
}
