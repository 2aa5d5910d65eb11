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
 * Simulates a count on more cores by replaying the task times of a {@code --task-log}. The serial
 * part comes first. A round is ready when the one that called for it has ended, and each of its
 * tasks goes to the core that is free first. The driver hands out one task at a time, each at a
 * fixed cost.
 *
 * <p>Usage: {@code java Replay.java TASK_LOG CORES}
 */
public final class Replay {
  private static final double DISPATCH_SECONDS = 0.001;

  private record Ready(int round, double time) {}

  private Replay() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2 || !arguments[1].matches("[1-9][0-9]{0,6}")) {
      System.err.println("usage: java Replay.java TASK_LOG CORES");
      System.exit(2);
    }
    int cores = Integer.parseInt(arguments[1]);
    List<String> lines = Files.readAllLines(Path.of(arguments[0]));
    List<String> columns = List.of(lines.get(0).split("\t"));
    double serial = Double.parseDouble(lines.get(1).split("\t")[columns.indexOf("seconds")]);
    Map<Integer, List<Double>> tasks = new HashMap<>();
    Map<Integer, Integer> after = new TreeMap<>();
    for (String line : lines.subList(2, lines.size())) {
      String[] fields = line.split("\t");
      int round = Integer.parseInt(fields[0]);
      // In a log without that column, each round waited for the one before it.
      int column = columns.indexOf("after");
      after.put(round, column < 0 ? round - 1 : Integer.parseInt(fields[column]));
      tasks
          .computeIfAbsent(round, unused -> new ArrayList<>())
          .add(Double.parseDouble(fields[columns.indexOf("seconds")]));
    }
    System.out.printf(
        Locale.ROOT,
        "serial %.1f s, %d tasks of %.1f s in all; simulated on %d cores: %.1f s%n",
        serial,
        lines.size() - 2,
        tasks.values().stream().flatMap(List::stream).mapToDouble(seconds -> seconds).sum(),
        cores,
        serial + simulate(tasks, after, cores));
  }

  private static double simulate(
      Map<Integer, List<Double>> tasks, Map<Integer, Integer> after, int cores) {
    PriorityQueue<Ready> ready =
        new PriorityQueue<>(Comparator.comparingDouble(Ready::time).thenComparingInt(Ready::round));
    Map<Integer, List<Integer>> calledFor = new HashMap<>();
    after.forEach(
        (round, cause) -> {
          if (tasks.containsKey(cause)) {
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
      for (double seconds : tasks.get(next.round())) {
        dispatched = Math.max(dispatched, next.time()) + DISPATCH_SECONDS;
        double done = Math.max(freeAt.remove(), dispatched) + seconds;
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
