package org.roundmc;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.dimacs.DimacsReader;
import org.roundmc.internal.dimacs.ReadOptions;
import org.roundmc.internal.dimacs.ReadOptions.MissingWeight;
import org.roundmc.internal.dimacs.ReadOptions.Weighting;
import org.roundmc.internal.util.StoppedException;

/**
 * A DIMACS file that has been read, by the same rules as on the command line. Compression and
 * encoding are told from the bytes. It is immutable.
 */
public final class Dimacs {
  /** Changes to how a file is read. */
  public enum Option {
    /** Refuse what would otherwise be a warning. */
    STRICT,
    /** Read a weighted file as unweighted, rather than refuse it. */
    IGNORE_WEIGHTS,
    /**
     * Read a weighted file with its weights, rather than refuse it. Its count is then a {@link
     * CountResult#decimalCount()}. This excludes {@link #IGNORE_WEIGHTS}.
     */
    WEIGHTS,
    /**
     * As {@link #WEIGHTS}, and a literal with no weight gets 1 minus that of its negation, as in
     * Ganak. With none of these three options, the file's format decides.
     */
    MISSING_WEIGHT_COMPLEMENT,
    /** As {@link #WEIGHTS}, and a literal with no weight gets 1, as in d4 and GPMC. */
    MISSING_WEIGHT_ONE,
    /**
     * As {@link #MISSING_WEIGHT_COMPLEMENT}, but both literals of a counted variable with no weight
     * get 0.5, as in ADDMC's reading of Cachet's format. Every file is then weighted.
     */
    MISSING_WEIGHT_HALF
  }

  private final DimacsFile file;

  private Dimacs(DimacsFile file) {
    this.file = file;
  }

  /**
   * Reads a file.
   *
   * @param file plain, or compressed with gzip, xz or bzip2
   * @param options none to allow warnings and refuse weights
   * @return the formula and any warnings
   * @throws DimacsException if the content is refused
   * @throws IOException if the file cannot be read, or this thread is interrupted
   */
  public static Dimacs read(Path file, Option... options) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), options);
    }
  }

  /**
   * Reads a stream to its end, and leaves it open.
   *
   * @param in plain, or compressed with gzip, xz or bzip2; it needs no buffer
   * @param name what errors and warnings call the stream
   * @param options none to allow warnings and refuse weights
   * @return the formula and any warnings
   * @throws DimacsException if the content is refused
   * @throws IOException if the stream fails, or this thread is interrupted
   */
  public static Dimacs read(InputStream in, String name, Option... options) throws IOException {
    ReadOptions rules = rules(List.of(options));
    try {
      return new Dimacs(DimacsReader.read(in, name, rules, Thread.currentThread()::isInterrupted));
    } catch (StoppedException e) {
      throw new InterruptedIOException("interrupted while reading " + name);
    }
  }

  private static ReadOptions rules(List<Option> given) {
    MissingWeight missing = null;
    for (MissingWeight rule : MissingWeight.values()) {
      if (given.contains(Option.valueOf("MISSING_WEIGHT_" + rule))) {
        if (missing != null) {
          throw new IllegalArgumentException("give only one option for missing weights");
        }
        missing = rule;
      }
    }
    boolean read = missing != null || given.contains(Option.WEIGHTS);
    boolean ignore = given.contains(Option.IGNORE_WEIGHTS);
    if (read && ignore) {
      throw new IllegalArgumentException("reading weights contradicts IGNORE_WEIGHTS");
    }
    Weighting weighting = read ? Weighting.READ : ignore ? Weighting.IGNORE : Weighting.REFUSE;
    return new ReadOptions(given.contains(Option.STRICT), weighting, missing);
  }

  /** {@return the formula, with its projection, weights and multiplier} */
  public Formula formula() {
    return file.formula();
  }

  /** {@return what was ambiguous and how it was read, one line each; empty for a regular file} */
  public List<String> warnings() {
    return file.warnings();
  }

  /** {@return where a weight was completed that other tools complete otherwise, one line each} */
  public List<String> notes() {
    return file.notes();
  }
}
