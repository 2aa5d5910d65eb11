package org.roundmc.internal.strategy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.hashing.Hashed;
import org.roundmc.internal.hashing.Repetition;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.outcome.Phase;
import org.roundmc.internal.outcome.TaskCost;

/** Follows a count, and keeps its notes in memory. */
final class Recorder implements CountListener, Notes {
  final List<Repetition> fresh = new ArrayList<>();
  final Map<String, Phase> phases = new LinkedHashMap<>();
  final List<TaskCost> tasks = new ArrayList<>();
  final List<String[]> written = new ArrayList<>();
  private final List<String[]> earlier;

  Recorder() {
    earlier = List.of();
  }

  /** For a run that resumes. */
  Recorder(Recorder before) {
    synchronized (before) {
      earlier = Stream.concat(before.earlier.stream(), before.written.stream()).toList();
    }
  }

  static List<Repetition> repetitions(Outcome outcome) {
    Hashed hashed = outcome.detail(Hashed.class);
    return hashed == null ? List.of() : hashed.repetitions();
  }

  synchronized int taskCount() {
    return tasks.size();
  }

  @Override
  public Notes notes() {
    return this;
  }

  @Override
  public List<String> read(String kind) {
    return earlier.stream().filter(note -> note[0].equals(kind)).map(note -> note[1]).toList();
  }

  @Override
  public synchronized void write(String kind, Supplier<String> text) {
    written.add(new String[] {kind, text.get()});
    if (kind.equals("repetition")) {
      long[] fields = Notes.numbers(text.get());
      fresh.add(new Repetition((int) fields[0], (int) fields[1], (int) fields[2]));
    }
  }

  @Override
  public void writeSoon(String kind, Supplier<String> text) {
    write(kind, text);
  }

  @Override
  public synchronized void phaseEnded(Phase turn) {
    phases.merge(turn.name(), turn, Phase::then);
  }

  @Override
  public synchronized void taskEnded(TaskCost cost) {
    tasks.add(cost);
  }
}
