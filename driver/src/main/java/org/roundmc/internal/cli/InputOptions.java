package org.roundmc.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import org.roundmc.DimacsException;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.dimacs.DimacsReader;
import org.roundmc.internal.dimacs.ReadOptions;
import org.roundmc.internal.spark.context.HadoopFiles;
import org.roundmc.internal.util.StopSignal;

/** The formula to read, and how. */
final class InputOptions {
  private final Value file;
  private final Value strict;
  private final Value ignoreWeights;

  InputOptions(Options options) {
    file =
        options.parameter(
            "FILE", "DIMACS CNF, plain or compressed: a file, - for stdin, or a Hadoop URI.");
    strict = options.flag("--strict", "Refuse a file that would get a warning.");
    ignoreWeights = options.flag("--ignore-weights", "Take a weighted file as unweighted.");
  }

  /** Reads the formula and prints its warnings. */
  DimacsFile read(boolean withHadoop, Progress progress, StopSignal stop) {
    progress.stage("reading");
    String given = file.text("");
    String name = given.equals("-") ? "stdin" : given;
    ReadOptions how = new ReadOptions(strict.isGiven(), ignoreWeights.isGiven());
    try (InputStream in = open(given, withHadoop)) {
      DimacsFile read = DimacsReader.read(in, name, how, stop);
      for (String warning : read.warnings()) {
        progress.println(Messages.warning(warning));
      }
      return read;
    } catch (DimacsException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw new UsageException(name + ": cannot read it: " + Messages.reason(e), e);
    }
  }

  private InputStream open(String name, boolean withHadoop) throws IOException {
    if (name.equals("-")) {
      return System.in;
    }
    if (isUri(name)) {
      if (!withHadoop) {
        throw new UsageException(name + ": only Spark reads URIs, and this run is without it");
      }
      return HadoopFiles.open(name);
    }
    if (Files.isDirectory(file.path())) {
      throw new UsageException(
          "'" + name + "' is a folder; to count many formulas, use 'roundmc sweep'");
    }
    return Files.newInputStream(file.path());
  }

  private static boolean isUri(String name) {
    int colon = name.indexOf(":/");
    return colon > 0 && name.indexOf('/') > colon;
  }
}
