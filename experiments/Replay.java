import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;

/**
 * Simulates a count on more cores by replaying the tasks of a {@code --task-log}. The serial part
 * comes first. A round is ready when the one that called for it has ended, and each of its tasks
 * goes to the core that is free first. The driver hands out one task at a time, each at a fixed
 * cost.
 *
 * <p>A count on more threads than cores makes the tasks that so many cores would get, but their
 * times are mostly waiting. Given that count's CPU time, all of it beyond the serial part is shared
 * among the tasks by their steps. So cancelled tasks, cold solvers and the JVM are paid for too.
 *
 * <p>Usage: {@code java Replay.java TASK_LOG CORES [CPU_SECONDS]}
 */
public final class Replay {
  private static final double DISPATCH_SECONDS = 0.001;

  private record Ready(int round, double time) {}

  private record Row(int round, int after, double seconds, double steps) {}

  private Replay() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length < 2
        || arguments.length > 3
        || !arguments[1].matches("[1-9][0-9]{0,6}")
        || (arguments.length == 3 && !arguments[2].matches("[0-9]+(\\.[0-9]+)?"))) {
      System.err.println("usage: java Replay.java TASK_LOG CORES [CPU_SECONDS]");
      System.exit(2);
    }
    int cores = Integer.parseInt(arguments[1]);
    List<String> lines = Files.readAllLines(Path.of(arguments[0]));
    if (lines.size() < 3) {
      System.err.println(arguments[0] + " has no task: the count ended in its serial part");
      System.exit(2);
    }
    List<String> columns = List.of(lines.get(0).split("\t"));
    double serial = Double.parseDouble(lines.get(1).split("\t")[columns.indexOf("seconds")]);
    List<Row> rows = lines.stream().skip(2).map(line -> row(columns, line.split("\t"))).toList();
    if (arguments.length > 2) {
      rows = shareOut(rows, Math.max(0, Double.parseDouble(arguments[2]) - serial));
    }
    System.out.printf(
        Locale.ROOT,
        "serial %.1f s, %d tasks of %.1f s in all; simulated on %d cores: %.1f s%n",
        serial,
        rows.size(),
        rows.stream().mapToDouble(Row::seconds).sum(),
        cores,
        serial + simulate(rows, cores));
  }

  private static Row row(List<String> columns, String[] fields) {
    int round = Integer.parseInt(fields[0]);
    int after = columns.indexOf("after");
    int steps = columns.indexOf("steps");
    return new Row(
        round,
        // In a log without that column, each round waited for the one before it.
        after < 0 ? round - 1 : Integer.parseInt(fields[after]),
        Double.parseDouble(fields[columns.indexOf("seconds")]),
        steps < 0 ? 0 : Double.parseDouble(fields[steps]));
  }

  /** A row without steps keeps its time. */
  private static List<Row> shareOut(List<Row> rows, double seconds) {
    double rate = seconds / rows.stream().mapToDouble(Row::steps).sum();
    return rows.stream()
        .map(r -> r.steps() == 0 ? r : new Row(r.round(), r.after(), rate * r.steps(), r.steps()))
        .toList();
  }

  private static double simulate(List<Row> rows, int cores) {
    Map<Integer, List<Row>> rounds = new TreeMap<>();
    rows.forEach(row -> rounds.computeIfAbsent(row.round(), unused -> new ArrayList<>()).add(row));
    PriorityQueue<Ready> ready =
        new PriorityQueue<>(Comparator.comparingDouble(Ready::time).thenComparingInt(Ready::round));
    Map<Integer, List<Integer>> calledFor = new HashMap<>();
    rounds.forEach(
        (round, tasks) -> {
          int cause = tasks.get(0).after();
          if (rounds.containsKey(cause)) {
            calledFor.computeIfAbsent(cause, unused -> new ArrayList<>()).add(round);
          } else {
            ready.add(new Ready(round, 0));
          }
        });
    PriorityQueue<Double> freeAt = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
    double dispatched = 0;
    double end = 0;
    while (!ready.isEmpty()) {
      Ready next = ready.remove();
      double ended = next.time();
      for (Row task : rounds.get(next.round())) {
        dispatched = Math.max(dispatched, next.time()) + DISPATCH_SECONDS;
        double done = Math.max(freeAt.remove(), dispatched) + task.seconds();
        freeAt.add(done);
        ended = Math.max(ended, done);
      }
      for (int round : calledFor.getOrDefault(next.round(), List.of())) {
        ready.add(new Ready(round, ended));
      }
      end = Math.max(end, ended);
    }
    return end;
  }
}
