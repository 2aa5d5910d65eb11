package org.roundmc.internal.strategy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.GZIPOutputStream;
import org.roundmc.internal.dimacs.DimacsReader;
import org.roundmc.internal.dimacs.DimacsWriter;
import org.roundmc.internal.dimacs.ReadOptions;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.preprocess.Reduced;
import org.roundmc.internal.util.StopSignal;

/** A reduced formula as a note: gzipped DIMACS in Base64, and then its defined variables. */
final class FormulaNote {
  private FormulaNote() {}

  static String text(Reduced reduced) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      DimacsWriter.write(reduced.formula(), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String defined = Notes.text(Arrays.stream(reduced.defined()).asLongStream().toArray());
    return (Base64.getEncoder().encodeToString(bytes.toByteArray()) + " " + defined).strip();
  }

  static Reduced parse(String text, StopSignal stop) {
    String[] parts = text.split(" ", 2);
    int[] defined =
        Arrays.stream(Notes.numbers(parts.length > 1 ? parts[1] : ""))
            .mapToInt(Math::toIntExact)
            .toArray();
    try {
      ByteArrayInputStream in = new ByteArrayInputStream(Base64.getDecoder().decode(parts[0]));
      return new Reduced(
          DimacsReader.read(in, "the journal", new ReadOptions(false, false), stop).formula(),
          defined);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
