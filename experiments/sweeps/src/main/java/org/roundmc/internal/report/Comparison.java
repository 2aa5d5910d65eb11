package org.roundmc.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.roundmc.internal.report.Results.Trial;

/** One counter against the baseline, on trials that both have finished. A mean of none is NaN. */
record Comparison(Results results, String counter, String baseline, List<Trial> trials) {
  static List<Comparison> against(String baseline, Results results) {
    return results.counters().stream()
        .filter(name -> !name.equals(baseline))
        .map(
            name ->
                new Comparison(
                    results, name, baseline, results.finishedBy(List.of(name, baseline))))
        .toList();
  }

  /** The counter's time over the baseline's, where no answer counts as twice the limit. */
  double ratio(Trial trial) {
    return results.score(trial.of(counter)) / results.score(trial.of(baseline));
  }

  double meanRatio() {
    return geometricMeanRatio(trials);
  }

  /** The paper's speedup: the baseline's time over the counter's, where both gave a count. */
  double speedup() {
    return 1 / geometricMeanRatio(solvedByBoth());
  }

  Optional<Trial> worst() {
    return trials.stream().max(Comparator.comparingDouble(this::ratio));
  }

  List<Trial> solvedByBoth() {
    return trials.stream()
        .filter(t -> t.of(counter).status().solved() && t.of(baseline).status().solved())
        .toList();
  }

  long solvedBy(String name) {
    return trials.stream().filter(trial -> trial.of(name).status().solved()).count();
  }

  Map<String, Comparison> byFamily() {
    return trials.stream()
        .collect(
            Collectors.groupingBy(
                Trial::family,
                TreeMap::new,
                Collectors.collectingAndThen(
                    Collectors.toList(),
                    some -> new Comparison(results, counter, baseline, some))));
  }

  private double geometricMeanRatio(List<Trial> some) {
    return Math.exp(
        some.stream().mapToDouble(t -> Math.log(ratio(t))).average().orElse(Double.NaN));
  }
}
