package org.roundmc.internal.hashing.schedule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.roundmc.internal.hashing.cell.Probe;
import org.roundmc.internal.outcome.Notes;

/**
 * What is known of the unfinished repetitions, from this run and earlier ones. Sizes of cells are
 * facts, and so are those of sub-cells while cells are cut by the same variables. The hint and the
 * number of parts are kept only so that a later run asks the same questions.
 */
public final class CellNotes {
  private static final int SPLIT_AGAIN = -1;

  private final Notes notes;
  private final Map<String, Map<String, Integer>> known = new HashMap<>();
  private final long order;

  /** {@code order} identifies the variables by which cells are cut. */
  public CellNotes(Notes notes, long order) {
    this.notes = notes;
    this.order = order;
    for (String kind : List.of("hint", "cell", "cut", "part")) {
      for (String note : notes.read(kind)) {
        int last = note.lastIndexOf(' ');
        of(kind).put(note.substring(0, last), Integer.valueOf(note.substring(last + 1)));
      }
    }
  }

  Optional<Integer> hint(int repetition) {
    return Optional.ofNullable(of("hint").get(Notes.text(repetition)));
  }

  void hint(int repetition, int hint) {
    put("hint", Notes.text(repetition), hint);
  }

  Optional<Integer> models(int repetition, Probe probe) {
    return Optional.ofNullable(of("cell").get(key(repetition, probe)));
  }

  void models(int repetition, Probe probe, int models) {
    put("cell", key(repetition, probe), models);
  }

  /** The rows that cut this cell before; else these, from now on. */
  int rows(int repetition, Probe probe, int otherwise) {
    Integer rows = of("cut").get(key(repetition, probe));
    if (rows == null) {
      put("cut", key(repetition, probe), otherwise);
    }
    return rows == null ? otherwise : rows;
  }

  Optional<SubCellTask.Result> result(SubCellTask task) {
    return Optional.ofNullable(of("part").remove(key(task)))
        .map(n -> n == SPLIT_AGAIN ? new SubCellTask.OutOfBudget() : new SubCellTask.Counted(n));
  }

  /** This run will not ask again, so the result is not held in memory. */
  void result(SubCellTask task, SubCellTask.Result result) {
    int value = result instanceof SubCellTask.Counted counted ? counted.models() : SPLIT_AGAIN;
    notes.writeSoon("part", () -> key(task) + " " + value);
  }

  private void put(String kind, String key, int value) {
    of(kind).put(key, value);
    notes.writeSoon(kind, () -> key + " " + value);
  }

  private Map<String, Integer> of(String kind) {
    return known.computeIfAbsent(kind, unused -> new HashMap<>());
  }

  private String key(SubCellTask task) {
    return key(task.repetition(), task.probe())
        + " "
        + Notes.text(order, task.part().rows(), task.part().index());
  }

  private static String key(int repetition, Probe probe) {
    return Notes.text(repetition, probe.hashes(), probe.outerHalf() ? 1 : 0, probe.limit());
  }
}
