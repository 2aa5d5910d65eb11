package org.roundmc.internal.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A count's finished work, kept so that a later run need not repeat it. A note is a kind and one
 * line of ASCII; docs/output.md lists the kinds. Thread-safe.
 */
public interface Notes {
  /** Keeps nothing. */
  Notes NONE =
      new Notes() {
        @Override
        public List<String> read(String kind) {
          return List.of();
        }

        @Override
        public void write(String kind, Supplier<String> text) {}

        @Override
        public void writeSoon(String kind, Supplier<String> text) {}
      };

  /** What earlier runs wrote, in order. */
  List<String> read(String kind);

  /** The note is safe when this returns. Its text is made only if notes are kept. */
  void write(String kind, Supplier<String> text);

  /** For notes that may come in crowds: it is safe within a second. */
  void writeSoon(String kind, Supplier<String> text);

  /** Numbers as a note's text. */
  static String text(long... numbers) {
    return Arrays.stream(numbers).mapToObj(Long::toString).collect(Collectors.joining(" "));
  }

  /** The inverse of {@link #text}. */
  static long[] numbers(String text) {
    return text.isEmpty()
        ? new long[0]
        : Arrays.stream(text.split(" ")).mapToLong(Long::parseLong).toArray();
  }
}
