package org.roundmc.internal.sweep.plan;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.sweep.run.Run;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Manifest;
import org.roundmc.internal.sweep.store.Manifest.Instance;
import org.roundmc.internal.sweep.store.Row;

/**
 * Every formula × counter × seed, at one bit a run. Counters take turns on each formula, so that a
 * machine's drift affects them alike and a sweep that is cut short can still compare them.
 */
public final class Runs {
  private final Conditions conditions;
  private final List<Instance> formulas;
  private final List<Counter> counters;
  private final List<Long> seeds;
  private final Map<String, Integer> formulaPlaces;
  private final Map<String, Integer> counterPlaces;
  private final Map<Long, Integer> seedPlaces;
  private final BitSet missing = new BitSet();

  public Runs(
      Conditions conditions, List<Instance> formulas, List<Counter> counters, List<Long> seeds) {
    this.conditions = conditions;
    this.formulas = formulas;
    this.counters = counters;
    this.seeds = seeds;
    formulaPlaces = places(formulas, Instance::name);
    counterPlaces = places(counters, Counter::name);
    seedPlaces = places(seeds, seed -> seed);
    if ((double) formulas.size() * counters.size() * seeds.size() > 1e8) {
      throw new UsageException("a sweep can have at most 100 million runs");
    }
    missing.set(0, total());
  }

  /** The manifest of a new sweep of these runs. */
  public Manifest manifest(List<String> software) {
    List<Manifest.Counter> entries = counters.stream().map(Counter::forManifest).toList();
    return new Manifest(
        Manifest.VERSION, conditions, seeds, entries, software, List.of(), formulas);
  }

  public Conditions conditions() {
    return conditions;
  }

  public int total() {
    return formulas.size() * counters.size() * seeds.size();
  }

  public int missingCount() {
    return missing.cardinality();
  }

  public boolean includes(Row.Key key) {
    return place(key) >= 0;
  }

  /** Takes a run off the missing ones. */
  public void markDone(Row.Key key) {
    if (includes(key)) {
      missing.clear(place(key));
    }
  }

  /** The runs that are still to do, made one at a time. */
  public Stream<Run> missing(Path out) {
    String folder = Path.of("").toAbsolutePath().toString();
    String results = out.toAbsolutePath().toString();
    return ((BitSet) missing.clone()).stream().mapToObj(place -> run(place, folder, results));
  }

  private Run run(int place, String folder, String out) {
    Counter counter = counters.get(place % counters.size());
    Instance formula = formulas.get(place / counters.size() % formulas.size());
    long seed = seeds.get(place / counters.size() / formulas.size());
    return new Run(
        new Row.Key(formula.name(), counter.name(), seed),
        counter.program(),
        counter.arguments(conditions, formula.path(), seed),
        formula,
        conditions,
        folder,
        out);
  }

  private int place(Row.Key key) {
    Integer formula = formulaPlaces.get(key.instance());
    Integer counter = counterPlaces.get(key.counter());
    Integer seed = seedPlaces.get(key.seed());
    return formula == null || counter == null || seed == null
        ? -1
        : (seed * formulas.size() + formula) * counters.size() + counter;
  }

  private static <T, K> Map<K, Integer> places(List<T> items, Function<T, K> name) {
    Map<K, Integer> places = new HashMap<>();
    for (T item : items) {
      if (places.put(name.apply(item), places.size()) != null) {
        throw new UsageException("the name " + name.apply(item) + " is given twice");
      }
    }
    return places;
  }
}
