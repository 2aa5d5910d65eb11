package org.roundmc.internal.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.roundmc.internal.sweep.store.Manifest;
import org.roundmc.internal.sweep.store.ResultsFile;
import org.roundmc.internal.sweep.store.Row;
import org.roundmc.internal.sweep.store.Text;

/** The rows of a sweep, arranged so that counters can be compared on equal terms. */
final class Results {
  /** The resolution of results.csv, and so the least time by which a ratio can divide. */
  static final double SHORTEST_SECONDS = 1e-4;

  /** A formula and a seed, with the row of each counter that has finished them. */
  record Trial(String instance, long seed, Map<String, Row> rows) {
    Row of(String counter) {
      return Objects.requireNonNull(rows.get(counter));
    }

    /** The formula's folder. */
    String family() {
      int slash = instance.lastIndexOf('/');
      return slash < 0 ? "." : instance.substring(0, slash);
    }
  }

  private final Manifest manifest;
  private final List<String> counters;
  private final List<Trial> trials;
  private final long formulas;

  /** Reads the rows of some counters, or of all that have any if none is named. */
  Results(Path folder, Manifest manifest, List<String> chosen, Predicate<String> instances) {
    this.manifest = manifest;
    Map<Row.Key, Trial> found =
        new TreeMap<>(Comparator.comparing(Row.Key::instance).thenComparingLong(Row.Key::seed));
    ResultsFile.read(
        folder,
        manifest,
        row -> {
          Row.Key key = row.key();
          if (instances.test(key.instance())
              && (chosen.isEmpty() || chosen.contains(key.counter()))) {
            found
                .computeIfAbsent(key, k -> new Trial(k.instance(), k.seed(), new LinkedHashMap<>()))
                .rows()
                .put(key.counter(), row);
          }
        });
    formulas = manifest.formulas().stream().map(Manifest.Instance::name).filter(instances).count();
    trials = List.copyOf(found.values());
    counters =
        (chosen.isEmpty()
                ? manifest.counters().stream().map(Manifest.Counter::name)
                : chosen.stream())
            .distinct()
            .filter(name -> !chosen.isEmpty() || !finishedBy(List.of(name)).isEmpty())
            .toList();
    for (String counter : counters) {
      if (finishedBy(List.of(counter)).isEmpty()) {
        throw Text.mistake(folder, "holds no run of the counter " + Text.quote(counter));
      }
    }
    if (trials.isEmpty()) {
      throw Text.mistake(folder, "holds no finished run to report");
    }
  }

  static Manifest manifestOf(Path folder) {
    if (!Files.exists(folder.resolve(Manifest.FILE))) {
      throw Text.mistake(folder, "not the folder of a sweep: it has no " + Manifest.FILE);
    }
    return Manifest.read(folder);
  }

  Manifest manifest() {
    return manifest;
  }

  List<String> counters() {
    return counters;
  }

  List<Trial> trials() {
    return trials;
  }

  List<Row> rows() {
    return trials.stream().flatMap(trial -> trial.rows().values().stream()).toList();
  }

  /** The trials that each of these counters has finished. */
  List<Trial> finishedBy(Collection<String> names) {
    return trials.stream().filter(trial -> trial.rows().keySet().containsAll(names)).toList();
  }

  /** A counter's rows in the trials that all counters have finished. */
  List<Row> comparable(String counter) {
    return finishedBy(counters).stream().map(trial -> trial.of(counter)).toList();
  }

  /** How many of all formulas × counters × seeds have no row. */
  long missing() {
    return formulas * counters.size() * manifest.seeds().size() - rows().size();
  }

  double limit() {
    return manifest.conditions().timeoutSeconds();
  }

  /** A run's PAR-2 score: its time, or twice the limit if it gave no count. */
  double score(Row row) {
    return row.status().solved() ? Math.max(SHORTEST_SECONDS, row.cost().seconds()) : 2 * limit();
  }
}
