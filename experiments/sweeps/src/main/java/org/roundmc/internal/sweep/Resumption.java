package org.roundmc.internal.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.sweep.plan.Runs;
import org.roundmc.internal.sweep.run.ShellWords;
import org.roundmc.internal.sweep.store.Manifest;
import org.roundmc.internal.sweep.store.Manifest.Counter;
import org.roundmc.internal.sweep.store.Manifest.Instance;
import org.roundmc.internal.sweep.store.ResultsFile;
import org.roundmc.internal.sweep.store.Row;
import org.roundmc.internal.sweep.store.Status;
import org.roundmc.internal.sweep.store.Text;

/**
 * Sets what is asked against what a results folder holds. Formulas, counters and seeds may be
 * added; a row that was measured with something else is never kept unnoticed.
 */
final class Resumption {
  /** Which finished runs the user wants to do again. */
  record Redo(boolean changed, boolean errors) {}

  private final Path out;
  private final Manifest old;
  private final Manifest asked;
  private final Runs runs;
  private final Redo redo;
  private final Map<String, String> changedFormulas = new LinkedHashMap<>();
  private final Map<String, String> changedCounters = new LinkedHashMap<>();
  private int stale;

  /** Marks the finished runs in {@code runs}, or refuses. Writes nothing. */
  Resumption(Path out, @Nullable Manifest old, Manifest asked, Runs runs, Redo redo) {
    if (old == null && Files.exists(out.resolve(ResultsFile.FILE))) {
      throw Text.mistake(out, "has results but no " + Manifest.FILE + "; choose another --out");
    }
    this.out = out;
    this.old = old == null ? asked : old;
    this.asked = asked;
    this.runs = runs;
    this.redo = redo;
    findChanges();
    ResultsFile.read(out, this.old, this::consider);
  }

  /** Brings the folder up to date, and returns its manifest. */
  Manifest apply() {
    // Rows go first: after a kill in between, no old row may stand under the new manifest.
    if (stale > 0) {
      ResultsFile.setAside(out, old, this::isStale);
    }
    Manifest merged =
        new Manifest(
            Manifest.VERSION,
            asked.conditions(),
            merge(old.seeds(), asked.seeds(), seed -> seed),
            merge(old.counters(), asked.counters(), Counter::name),
            merge(old.software(), asked.software(), version -> version),
            old.hosts(),
            merge(old.formulas(), asked.formulas(), Instance::name));
    merged.write(out);
    return merged;
  }

  /** How many rows {@link #apply} sets aside. */
  int stale() {
    return stale;
  }

  private void findChanges() {
    Map<String, Instance> formulas = index(old.formulas().stream(), Instance::name);
    for (Instance now : asked.formulas()) {
      if (!formulas.getOrDefault(now.name(), now).sha256().equals(now.sha256())) {
        changedFormulas.put(now.name(), "the formula " + now.name() + " has changed");
      }
    }
    Map<String, Counter> counters = index(old.counters().stream(), Counter::name);
    for (Counter now : asked.counters()) {
      Counter before = counters.getOrDefault(now.name(), now);
      if (!before.command().equals(now.command())) {
        String command = ShellWords.join(before.command());
        changedCounters.put(now.name(), "the counter " + now.name() + " was " + command);
      } else if (!before.sha256().equals(now.sha256())) {
        changedCounters.put(now.name(), "the program of counter " + now.name() + " has changed");
      }
    }
  }

  private void consider(Row row) {
    if (!old.conditions().equals(asked.conditions())) {
      Map<String, String> before = old.conditions().asOptions();
      before.entrySet().removeAll(asked.conditions().asOptions().entrySet());
      List<String> options =
          before.entrySet().stream()
              .map(was -> "--" + was.getKey() + " " + was.getValue())
              .toList();
      throw Text.mistake(
          out,
          "its results were measured with "
              + String.join(" ", options)
              + "; give the same, or choose another --out");
    }
    String change = change(row.key());
    if (change != null && !redo.changed()) {
      throw Text.mistake(
          out, change + "; choose another --out, or give --redo-changed to do its runs again");
    }
    if (isStale(row)) {
      stale++;
    } else {
      runs.markDone(row.key());
    }
  }

  private boolean isStale(Row row) {
    return change(row.key()) != null
        || (redo.errors() && row.status() == Status.ERROR && runs.includes(row.key()));
  }

  private @Nullable String change(Row.Key key) {
    String formula = changedFormulas.get(key.instance());
    return formula != null ? formula : changedCounters.get(key.counter());
  }

  private static <T, K> List<T> merge(List<T> old, List<T> asked, Function<T, K> name) {
    return List.copyOf(index(Stream.concat(old.stream(), asked.stream()), name).values());
  }

  private static <T, K> Map<K, T> index(Stream<T> items, Function<T, K> name) {
    Map<K, T> index = new LinkedHashMap<>();
    items.forEach(item -> index.put(name.apply(item), item));
    return index;
  }
}
