package org.roundmc.internal.report;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.roundmc.internal.sweep.plan.Formulas;
import org.roundmc.internal.sweep.plan.Table;
import org.roundmc.internal.sweep.store.Count;
import org.roundmc.internal.sweep.store.Manifest.Instance;
import org.roundmc.internal.sweep.store.Text;

/** Finds a sweep's formulas in a table with the columns "file" and "exact". */
final class ExactCounts {
  private static final Set<String> UNKNOWN = Set.of("", "-", "?", "NA");

  private final Table table;
  private final Map<String, Table.Line> lines = new HashMap<>();

  /**
   * A row is a formula's if it leads to the same path from the table's folder, or else if it is the
   * longest that the formula's path ends in.
   */
  ExactCounts(Table table, List<Instance> formulas) {
    this.table = table;
    int file = table.column("file");
    Map<String, Table.Line> byName = new HashMap<>();
    for (Table.Line line : table.lines()) {
      Path name = Formulas.path(line.cell(file)).normalize();
      Table.Line earlier = byName.put(name.toString(), line);
      if (earlier != null && !earlier.cells().equals(line.cells())) {
        throw Text.mistake(
            table.file(), "line " + line.number() + ": the same file as line " + earlier.number());
      }
      byName.put(table.file().toAbsolutePath().resolveSibling(name).normalize().toString(), line);
    }
    for (Instance formula : formulas) {
      endings(formula.path()).stream()
          .filter(byName::containsKey)
          .findFirst()
          .ifPresent(name -> lines.put(formula.name(), byName.get(name)));
    }
  }

  /** The names of the formulas whose rows pass these conditions. */
  Set<String> where(List<String> conditions) {
    Map<String, Table.Line> passing = new HashMap<>(lines);
    passing.values().retainAll(Set.copyOf(table.where(conditions).lines()));
    return passing.keySet();
  }

  /** The known counts, by the formulas' names in the results. */
  Map<String, Count> counts() {
    int exact = table.column("exact");
    Map<String, Count> counts = new HashMap<>();
    lines.forEach(
        (name, line) -> {
          String cell = line.cell(exact).strip();
          try {
            if (!UNKNOWN.contains(cell)) {
              counts.put(name, new Count(cell));
            }
          } catch (IllegalArgumentException e) {
            throw Text.mistake(table.file(), "line " + line.number() + ": " + e.getMessage());
          }
        });
    return counts;
  }

  private static List<String> endings(String path) {
    List<String> endings = new ArrayList<>(List.of(path));
    for (int i = 0; i < path.length() - 1; i++) {
      if (path.charAt(i) == File.separatorChar) {
        endings.add(path.substring(i + 1));
      }
    }
    return endings;
  }
}
