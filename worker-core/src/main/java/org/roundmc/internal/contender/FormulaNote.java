package org.roundmc.internal.contender;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.roundmc.Formula;
import org.roundmc.internal.dimacs.DimacsReader;
import org.roundmc.internal.dimacs.DimacsWriter;
import org.roundmc.internal.dimacs.ReadOptions;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.weight.Weight;
import org.roundmc.internal.weight.Weights;

/**
 * A reduced formula as a note: gzipped DIMACS in Base64, and then its defined variables. Weights
 * follow apart, since a reader of DIMACS limits their digits and need not keep their divisor.
 */
public final class FormulaNote {
  private static final String WEIGHTS = " weights ";

  private FormulaNote() {}

  public static String text(Reduced reduced) {
    Formula formula = reduced.formula();
    if (!formula.isWeighted()) {
      return unweighted(reduced);
    }
    StringJoiner numbers = new StringJoiner(" ");
    numbers.add(formula.multiplier().toString()).add(formula.weights().divisor().toString());
    formula
        .weights()
        .byVariable()
        .forEach((v, w) -> numbers.add(v + " " + w.ofTrue() + " " + w.ofFalse()));
    return unweighted(new Reduced(constraints(formula).build(), reduced.defined()))
        + WEIGHTS
        + numbers;
  }

  /** It cannot be stopped, since what a stopped count claims rests on it. */
  public static Reduced parse(String text) {
    int at = text.indexOf(WEIGHTS);
    Reduced plain = parseUnweighted(at < 0 ? text : text.substring(0, at));
    if (at < 0) {
      return plain;
    }
    List<BigInteger> numbers =
        Arrays.stream(text.substring(at + WEIGHTS.length()).split(" "))
            .map(BigInteger::new)
            .toList();
    Map<Integer, Weight> weights = new HashMap<>();
    for (int i = 2; i < numbers.size(); i += 3) {
      weights.put(
          numbers.get(i).intValueExact(), new Weight(numbers.get(i + 1), numbers.get(i + 2)));
    }
    Formula.Builder weighted =
        constraints(plain.formula()).weigh(Weights.of(weights, numbers.get(1)), numbers.get(0));
    return new Reduced(weighted.build(), plain.defined());
  }

  /** The same clauses, XORs and projection, with no weights and no multiplier. */
  private static Formula.Builder constraints(Formula formula) {
    Formula.Builder builder = Formula.builder().variables(formula.variables());
    IntStream.range(0, formula.clauseCount()).mapToObj(formula::clause).forEach(builder::clause);
    IntStream.range(0, formula.xorCount()).mapToObj(formula::xor).forEach(builder::xor);
    return formula.isProjected() ? builder.project(formula.projection()) : builder;
  }

  private static String unweighted(Reduced reduced) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      DimacsWriter.write(reduced.formula(), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String defined = Notes.text(Arrays.stream(reduced.defined()).asLongStream().toArray());
    return (Base64.getEncoder().encodeToString(bytes.toByteArray()) + " " + defined).strip();
  }

  private static Reduced parseUnweighted(String text) {
    String[] parts = text.split(" ", 2);
    int[] defined =
        Arrays.stream(Notes.numbers(parts.length > 1 ? parts[1] : ""))
            .mapToInt(Math::toIntExact)
            .toArray();
    try {
      ByteArrayInputStream in = new ByteArrayInputStream(Base64.getDecoder().decode(parts[0]));
      return new Reduced(
          DimacsReader.read(
                  in,
                  "the journal",
                  new ReadOptions(false, ReadOptions.Weighting.REFUSE),
                  StopSignal.NEVER)
              .formula(),
          defined);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
