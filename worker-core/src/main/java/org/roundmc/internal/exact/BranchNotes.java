package org.roundmc.internal.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.roundmc.Formula;
import org.roundmc.internal.contender.FormulaNote;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.preprocess.Reduced;

/** The formula of a count by forward checking, and what became of each branch. */
final class BranchNotes {
  private static final String FORMULA = "forward";
  private static final String BRANCH = "branch";
  private static final String APART = ";";

  private final Notes notes;
  private final Map<List<Integer>, Branch.Rest> earlier = new HashMap<>();

  BranchNotes(Notes notes) {
    this.notes = notes;
    for (String note : notes.read(BRANCH)) {
      String[] parts = note.split(APART, -1);
      String[] own = parts[0].split(" ", -1);
      List<Integer> literals = literals(List.of(), own);
      List<Branch> open = new ArrayList<>();
      for (int i = 1; i < parts.length; i++) {
        String[] fields = parts[i].split(" ", -1);
        open.add(new Branch(literals(literals, fields), Float.parseFloat(fields[0])));
      }
      earlier.put(literals, new Branch.Rest(new BigInteger(own[0]), open));
    }
  }

  static boolean exist(Notes notes) {
    return !notes.read(FORMULA).isEmpty();
  }

  Formula formula() {
    return FormulaNote.parse(notes.read(FORMULA).get(0)).formula();
  }

  /** Starts the notes, with what the turns have left of the whole. */
  void begin(Formula formula, Branch.Rest whole) {
    notes.write(FORMULA, () -> FormulaNote.text(new Reduced(formula, new int[0])));
    write(Branch.ROOT, whole);
    earlier.put(Branch.ROOT.literals(), whole);
  }

  Optional<Branch.Rest> recall(Branch branch) {
    return Optional.ofNullable(earlier.remove(branch.literals()));
  }

  void write(Branch branch, Branch.Rest rest) {
    int shared = branch.literals().size();
    notes.writeSoon(
        BRANCH,
        () ->
            text(rest.sum(), branch, 0)
                + rest.open().stream()
                    .map(open -> APART + text((float) open.share(), open, shared))
                    .collect(Collectors.joining()));
  }

  private static String text(Number first, Branch branch, int from) {
    return branch.literals().stream()
        .skip(from)
        .map(literal -> " " + literal)
        .collect(Collectors.joining("", first.toString(), ""));
  }

  private static List<Integer> literals(List<Integer> start, String[] fields) {
    List<Integer> literals = new ArrayList<>(start);
    Arrays.stream(fields).skip(1).map(Integer::valueOf).forEach(literals::add);
    return literals;
  }
}
