package org.roundmc.internal.listing;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.roundmc.Formula;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.util.Bytes;
import org.roundmc.internal.util.Sha256;

/** The models that were found, and the cubes that were finished or split, in earlier runs too. */
final class CubeNotes {
  private static final String MODEL = "model";
  private static final String CUBE = "cube";

  private final Notes notes;
  private final String key;
  private final Map<List<Integer>, List<Integer>> earlier = new HashMap<>();

  CubeNotes(Notes notes, ListingJob job) {
    this.notes = notes;
    key = key(job) + " ";
    for (String note : read(CUBE)) {
      List<Integer> numbers = Arrays.stream(Notes.numbers(note)).mapToObj(n -> (int) n).toList();
      int end = numbers.indexOf(0);
      earlier.put(numbers.subList(0, end), numbers.subList(end + 1, numbers.size()));
    }
  }

  List<BitSet> models() {
    return read(MODEL).stream()
        .map(hex -> BitSet.valueOf(HexFormat.of().parseHex(hex.substring(1))))
        .toList();
  }

  /** The variables by which an earlier run split the cube; none if it finished it. */
  Optional<List<Integer>> splitOf(List<Integer> cube) {
    return Optional.ofNullable(earlier.remove(cube));
  }

  void write(BitSet model) {
    notes.writeSoon(MODEL, () -> key + "x" + HexFormat.of().formatHex(model.toByteArray()));
  }

  /** After the cube's models, so that a journal which is cut short has them too. */
  void write(List<Integer> cube, List<Integer> variables) {
    LongStream numbers =
        Stream.of(cube, List.of(0), variables).flatMap(List::stream).mapToLong(n -> n);
    notes.writeSoon(CUBE, () -> key + Notes.text(numbers.toArray()));
  }

  private List<String> read(String kind) {
    return notes.read(kind).stream()
        .filter(note -> note.startsWith(key))
        .map(note -> note.substring(key.length()))
        .toList();
  }

  /** One count may list the models of several formulas. */
  private static String key(ListingJob job) {
    Formula formula = job.formula();
    MessageDigest digest = Sha256.newDigest();
    digest.update(Bytes.of(formula.variables(), formula.clauseCount(), job.limit()));
    digest.update(Bytes.of(job.shown()));
    IntStream.range(0, formula.clauseCount())
        .forEach(i -> digest.update(Bytes.of(formula.clause(i))));
    IntStream.range(0, formula.xorCount()).forEach(i -> digest.update(Bytes.of(formula.xor(i))));
    return HexFormat.of().formatHex(digest.digest(), 0, 12);
  }
}
