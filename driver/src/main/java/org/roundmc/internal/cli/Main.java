package org.roundmc.internal.cli;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.roundmc.internal.console.ExitCode;
import org.roundmc.internal.console.Failures;
import org.roundmc.internal.console.FaultException;
import org.roundmc.internal.console.Version;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Picks the command and runs it. */
public final class Main {
  private static final long START_NANOS = System.nanoTime();

  private static final String HELP =
      """
      Usage: roundmc [COMMAND] [OPTIONS] FILE...
      Counts the models of CNF formulas, approximately and with a guarantee.

      Commands:
        count        Count one formula. This is the default.
        sample       Draw models: uniformly, or by weight.
        marginals    Count the models with each variable true.
        preprocess   Write a smaller formula with the same count.
        sweep        Run many counts under fixed limits.
        report       Turn a sweep's results into tables and plots.

      Examples:
        roundmc f.cnf
        roundmc count f.cnf.xz -e 0.2 -d 0.001 --format json
        roundmc sample f.cnf -n 1000
        roundmc preprocess f.cnf > reduced.cnf
        roundmc sweep formulas/ --out results --timeout 60
        roundmc report results

      'roundmc COMMAND --help' lists a command's options; --version shows the version.
      """;

  private Main() {}

  public static void main(String[] args) {
    int code = run(args);
    System.out.flush();
    code = Exit.settle(code);
    // On success we return where we can: spark-submit has its own ending, and from JDK 21
    // System.exit searches every jar for a logger.
    boolean submitted = System.getProperty("spark.submit.deployMode") != null;
    if (code != ExitCode.OK || (!submitted && isKeptAlive())) {
      System.exit(code);
    }
  }

  /** Runs one command line and returns its exit code. */
  public static int run(String... args) {
    try {
      return dispatch(args);
    } catch (Exception | Error e) {
      return Failures.report(e);
    }
  }

  /** The wall time since the program began, to the millisecond. */
  static double seconds() {
    long millis = (System.nanoTime() - START_NANOS) / 1_000_000;
    return millis / 1000.0;
  }

  /** A result that did not reach a full disk must not end in exit code 0. */
  static void checkStdout() {
    if (System.out.checkError()) {
      throw new FaultException("could not write the result to stdout");
    }
  }

  // Only the chosen command is loaded: picocli's reflection over the others would slow every start.
  private static int dispatch(String[] args) throws Exception {
    String link = StandIn.link();
    if (link != null) {
      // They all have -v for the verbosity too, and we tell the two apart by the value.
      if (args.length == 1 && args[0].equals("-v")) {
        return printVersion();
      }
      CommandLine line = parser(link);
      return execute(
          line, Objects.requireNonNull(line.<Linkable>getCommand().standIn()).prepare(args));
    }
    if (args.length == 0) {
      System.err.print(HELP);
      return ExitCode.USAGE;
    }
    return switch (args[0]) {
      case "-h", "--help", "help" -> args.length == 1 ? printHelp() : run(args[1], "--help");
      case "count", "sample", "marginals", "preprocess", "sweep", "report" ->
          execute(parser(args[0]), Arrays.copyOfRange(args, 1, args.length));
      default -> execute(parser("count"), args);
    };
  }

  /** The parser of one command, with the options that all commands share. */
  static CommandLine parser(String name) throws Exception {
    // Else picocli loads types that we have no option of, and searches every jar for Groovy.
    System.setProperty("picocli.converters.excludes", "java[.](sql|time)[.].*");
    System.setProperty("picocli.disable.closures", "true");
    Object command =
        switch (name) {
          case "count", "approxmc", "ganak" -> new CountCommand(name).options.spec();
          case "sample", "unigen" -> new SampleCommand(name).options.spec();
          case "marginals" -> new MarginalsCommand().options.spec();
          case "preprocess" -> new PreprocessCommand().options.spec();
          case "sweep" -> load("sweep.SweepCommand");
          case "report" -> load("report.ReportCommand");
          default -> throw new IllegalArgumentException(name);
        };
    CommandLine line = new CommandLine(command);
    line.setCommandName(name.equals(StandIn.link()) ? name : "roundmc " + name);
    // A file whose name starts with @ is a formula like any other.
    line.setExpandAtFiles(false);
    CommandSpec spec = line.getCommandSpec();
    if (spec.findOption("--help") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
    }
    if (spec.findOption("--version") == null) {
      spec.addOption(
          OptionSpec.builder("-V", "--version")
              .versionHelp(true)
              .description("Show the version.")
              .build());
    }
    return line;
  }

  private static Object load(String command) throws Exception {
    return CommandLine.defaultFactory().create(Class.forName("org.roundmc.internal." + command));
  }

  private static int execute(CommandLine line, String[] args) throws Exception {
    ParseResult parsed = Arguments.parse(line, args);
    if (parsed.isVersionHelpRequested()) {
      return printVersion();
    }
    if (parsed.isUsageHelpRequested()) {
      line.usage(System.out);
      return ExitCode.OK;
    }
    Callable<Integer> command = line.getCommand();
    return command.call();
  }

  private static int printHelp() {
    System.out.print(HELP);
    return ExitCode.OK;
  }

  private static int printVersion() {
    String prefix = StandIn.link() != null ? "c o " : "";
    System.out.println(prefix + "roundmc " + Version.NUMBER);
    return ExitCode.OK;
  }

  private static boolean isKeptAlive() {
    Thread[] threads = new Thread[2 * Thread.activeCount()];
    for (int i = Thread.enumerate(threads) - 1; i >= 0; i--) {
      if (!threads[i].isDaemon() && threads[i] != Thread.currentThread()) {
        return true;
      }
    }
    return false;
  }
}
