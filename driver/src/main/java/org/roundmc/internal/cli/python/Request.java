package org.roundmc.internal.cli.python;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.dimacs.DimacsFile;
import org.roundmc.internal.dimacs.DimacsReader;
import org.roundmc.internal.dimacs.ReadOptions;
import org.roundmc.internal.dimacs.ReadOptions.MissingWeight;
import org.roundmc.internal.dimacs.ReadOptions.Weighting;
import org.roundmc.internal.dimacs.Replacements;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.util.IntList;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Fraction;

/**
 * A call's arguments, from lines of {@code name=value} under Python's names. Blanks part a list,
 * and a 0 ends each list of a list. Python has checked the types; the rest is refused here.
 */
final class Request {
  private final Map<String, String> values = new HashMap<>();

  Request(String lines) {
    for (String line : lines.split("\n", -1)) {
      int equals = line.indexOf('=');
      values.put(line.substring(0, equals), line.substring(equals + 1));
    }
  }

  String text(String name, String usual) {
    return values.getOrDefault(name, usual);
  }

  long whole(String name, long usual) {
    return has(name) ? Long.parseLong(text(name, "")) : usual;
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  Settings settings() {
    Settings usual = Settings.DEFAULT;
    boolean preprocess = whole("preprocess", 1) != 0;
    boolean fraction = whole("fraction", 0) != 0;
    boolean hashes = !preprocess && text("command", "").equals("count");
    Method method = choice("method", fraction ? Method.EXACT : hashes ? Method.HASH : Method.AUTO);
    if (fraction && method != Method.EXACT) {
      throw new UsageException("fraction needs the method 'exact', which is its default");
    }
    try {
      Effort effort = Effort.of(decimal("effort", 1));
      return usual
          .withGuarantee(decimal("epsilon", usual.epsilon()), decimal("delta", usual.delta()))
          .withSeed(whole("seed", usual.seed()))
          .withMethod(method)
          .withAlgorithm(choice("algorithm", usual.algorithm()))
          .withSolver(choice("solver", usual.solver()))
          .withPreprocessing(preprocess)
          .withEffort(fraction ? effort.unrounded() : effort);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  double decimal(String name, double usual) {
    return has(name) ? Double.parseDouble(text(name, "")) : usual;
  }

  /** Reads the formula, with the projection, weights and XORs that are given beside it. */
  DimacsFile read(InputStream in, String name, StopSignal stop) throws IOException {
    boolean ignore = whole("ignore_weights", 0) != 0;
    if (ignore && (has("weights") || has("missing_weight"))) {
      throw new UsageException("ignore_weights contradicts weights and missing_weight");
    }
    ReadOptions how =
        new ReadOptions(
            whole("strict", 0) != 0,
            ignore ? Weighting.IGNORE : Weighting.READ,
            has("missing_weight") ? choice("missing_weight", MissingWeight.ONE) : null,
            null,
            new Replacements(
                has("projection") ? literals("projection") : null,
                has("weights") ? weights() : null));
    DimacsFile file = DimacsReader.read(in, name, how, stop);
    // Python has no other way to tell of a note.
    List<String> warnings = Stream.concat(file.warnings().stream(), file.notes().stream()).toList();
    return new DimacsFile(withXors(file.formula()), warnings, List.of(), file.dialect());
  }

  int[] literals(String name) {
    return words(name).mapToInt(Integer::parseInt).toArray();
  }

  List<int[]> lists(String name) {
    List<int[]> lists = new ArrayList<>();
    IntList open = new IntList();
    for (int literal : literals(name)) {
      if (literal == 0) {
        lists.add(open.toArray());
        open.clear();
      } else {
        open.add(literal);
      }
    }
    return lists;
  }

  private Formula withXors(Formula formula) {
    if (!has("xors")) {
      return formula;
    }
    Formula.Builder all = formula.toBuilder();
    for (int[] xor : lists("xors")) {
      if (Arrays.stream(xor).anyMatch(literal -> Math.abs((long) literal) > formula.variables())) {
        throw new UsageException(
            "xors: the formula has only " + formula.variables() + " variables");
      }
      all.xor(xor);
    }
    return all.build();
  }

  /** Each is a literal, a colon, and a decimal or a fraction. */
  private Map<Integer, Fraction> weights() {
    Map<Integer, Fraction> weights = new LinkedHashMap<>();
    for (String word : words("weights").toList()) {
      String[] parts = word.split("[:/]", -1);
      try {
        weights.put(
            Integer.valueOf(parts[0]),
            parts.length == 2
                ? Fraction.of(new BigDecimal(parts[1]))
                : new Fraction(new BigInteger(parts[1]), new BigInteger(parts[2])));
      } catch (IllegalArgumentException e) {
        throw new UsageException(String.valueOf(e.getMessage()), e);
      }
    }
    return weights;
  }

  private Stream<String> words(String name) {
    return Arrays.stream(text(name, "").split(" ", -1)).filter(word -> !word.isEmpty());
  }

  private <E extends Enum<E>> E choice(String name, E usual) {
    List<E> all = List.of(usual.getDeclaringClass().getEnumConstants());
    List<String> labels = all.stream().map(one -> one.name().toLowerCase(Locale.ROOT)).toList();
    int at = labels.indexOf(text(name, labels.get(all.indexOf(usual))));
    if (at < 0) {
      throw new UsageException(
          name + " '" + text(name, "") + "' is none of " + String.join(", ", labels));
    }
    return all.get(at);
  }
}
