package org.roundmc.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.roundmc.DimacsException;
import org.roundmc.Formula;
import org.roundmc.internal.console.Deployment;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.dimacs.DimacsReader;
import org.roundmc.internal.dimacs.ReadOptions;
import org.roundmc.internal.dimacs.ReadOptions.MissingWeight;
import org.roundmc.internal.dimacs.ReadOptions.Weighting;
import org.roundmc.internal.dimacs.Replacements;
import org.roundmc.internal.dimacs.VariableNames;
import org.roundmc.internal.files.LocalPlace;
import org.roundmc.internal.files.Place;
import org.roundmc.internal.util.StopSignal;

/** The formula to read, and how. */
final class InputOptions {
  private final Value file;
  private final Value strict;
  private final Value ignoreWeights;
  private final Value missingWeight;
  private final @Nullable MissingWeight usualRule;

  /** ApproxMC's and UniGen's other way to name the file. */
  private final @Nullable Value input;

  /** ApproxMC's way to drop the projection. */
  private final @Nullable Value ignore;

  InputOptions(Options options) {
    this(options, null);
  }

  InputOptions(Options options, @Nullable String link) {
    boolean standsIn = link != null;
    boolean asApproxMc = "approxmc".equals(link);
    usualRule = "ganak".equals(link) ? MissingWeight.COMPLEMENT : null;
    file =
        options.parameter(
            "FILE",
            !standsIn,
            standsIn
                ? "DIMACS CNF, plain or compressed. Default: stdin."
                : "DIMACS CNF, plain or compressed: a file, - for stdin, or a Hadoop URI.");
    input = asApproxMc || "unigen".equals(link) ? options.hidden("--input") : null;
    ignore =
        asApproxMc
            ? options.option("--ignore", "0|1", "1 counts over all variables. Default: 0.")
            : null;
    strict = options.flag("--strict", "Refuse a file that would get a warning.");
    ignoreWeights = options.flag("--ignore-weights", "Take a weighted file as unweighted.");
    missingWeight =
        options.option(
            "--missing-weight",
            "RULE",
            "What a literal with no weight gets: complement (1 minus its negation's), one, or half"
                + " (complement, and 0.5 if neither has one). Default: the format's rule.");
  }

  /** Reads the formula and prints its warnings. A digest sees every byte, before decompression. */
  DimacsFile read(
      boolean withWeights,
      @Nullable MessageDigest digest,
      @Nullable VariableNames names,
      Progress progress,
      StopSignal stop) {
    Value source = source();
    boolean dropProjection = dropsProjection();
    if (!source.isGiven() && Boolean.getBoolean("roundmc.terminal")) {
      progress.println("roundmc: note: no file is named, so reading stdin");
    }
    progress.stage("reading");
    String given = source.text("-");
    String name = given.equals("-") ? "stdin" : given;
    Weighting usual = withWeights && !dropProjection ? Weighting.READ : Weighting.REFUSE;
    if (missingWeight.isGiven() && ignoreWeights.isGiven()) {
      throw missingWeight.refusal("contradicts --ignore-weights");
    }
    ReadOptions how =
        new ReadOptions(
            strict.isGiven(),
            ignoreWeights.isGiven() ? Weighting.IGNORE : usual,
            rule(),
            names,
            Replacements.NONE);
    try (InputStream in = open(source)) {
      InputStream seen = digest == null ? in : new DigestInputStream(in, digest);
      DimacsFile read = DimacsReader.read(seen, name, how, stop);
      read.warnings().forEach(progress::warn);
      for (String note : read.notes()) {
        progress.println("roundmc: note: " + note);
      }
      return dropProjection
          ? new DimacsFile(
              unprojected(read.formula()), read.warnings(), read.notes(), read.dialect())
          : read;
    } catch (DimacsException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw new UsageException(name + ": cannot read it: " + Messages.reason(e), e);
    }
  }

  /** Where the formula is. Stdin may be a file too. */
  Place place() {
    return source().text("-").equals("-") ? Place.of("/dev/stdin") : source().place();
  }

  /** The options that make another formula of the same bytes, each after a blank. */
  String reading() {
    MissingWeight rule = rule();
    return (ignoreWeights.isGiven() ? " --ignore-weights" : "")
        + (dropsProjection() ? " --ignore 1" : "")
        + (rule == null ? "" : " --missing-weight " + rule.name().toLowerCase(Locale.ROOT));
  }

  private @Nullable MissingWeight rule() {
    return missingWeight.isGiven() ? missingWeight.choice(MissingWeight.ONE) : usualRule;
  }

  private boolean dropsProjection() {
    return ignore != null && ignore.whole(0) != 0;
  }

  private Value source() {
    if (input == null || !input.isGiven()) {
      return file;
    }
    if (file.isGiven()) {
      throw input.refusal("is a second file, beside '" + file.text("") + "'");
    }
    return input;
  }

  private static Formula unprojected(Formula formula) {
    Formula.Builder all = Formula.builder().variables(formula.variables());
    for (int i = 0; i < formula.clauseCount(); i++) {
      all.clause(formula.clause(i));
    }
    for (int i = 0; i < formula.xorCount(); i++) {
      all.xor(formula.xor(i));
    }
    return all.multiplyBy(formula.multiplier()).build();
  }

  /** In cluster mode the driver has neither the files nor the stdin of whoever submitted it. */
  private static void checkReachable(Value file) {
    String name = file.text("-");
    if (name.equals("-")
        || (file.place() instanceof LocalPlace local && Files.notExists(local.path()))) {
      throw new UsageException(
          (name.equals("-") ? "stdin" : name)
              + " is not on the node that runs the driver in cluster mode; give a Hadoop URI, or "
              + (Deployment.isYarnCluster()
                  ? "send the file with spark-submit's --files and name it without its folder"
                  : "an absolute path that every worker has"));
    }
  }

  private static InputStream open(Value file) throws IOException {
    String name = file.text("-");
    if (Deployment.isYarnCluster() || Deployment.isStandaloneCluster()) {
      checkReachable(file);
    }
    if (name.equals("-")) {
      return System.in;
    }
    Place place = file.place();
    if (place instanceof LocalPlace local && Files.isDirectory(local.path())) {
      throw new UsageException(
          "'" + name + "' is a folder; to count many formulas, use 'roundmc sweep'");
    }
    return place.read();
  }
}
