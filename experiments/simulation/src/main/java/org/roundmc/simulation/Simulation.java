package org.roundmc.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import org.roundmc.Dimacs;
import org.roundmc.Formula;
import org.roundmc.internal.contender.CountListener;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.Server;
import org.roundmc.internal.strategy.Method;
import org.roundmc.internal.strategy.Outcome;
import org.roundmc.internal.strategy.Settings;
import org.roundmc.internal.strategy.Strategy;
import org.roundmc.internal.util.StopSignal;

/**
 * Counts a formula with its tasks on a simulated cluster, whose executors are there from the start.
 * All that the driver does itself runs as ever, on this machine's cores and by the real clock.
 */
public final class Simulation implements Engine, CountListener {
  private static final String USAGE = "usage: run CORES FILE [METHOD [EPSILON [DELTA]]]";

  private static final long IDLE_NANOS = 100_000_000;

  private final int cores;
  private final SparkCosts costs;
  private final long start = System.nanoTime();

  /** Of the queues that were not stopped: the real time that they took, and their usage. */
  private final List<SimulatedServer.Usage> queues = new ArrayList<>();

  private long simulating;
  private long serial;
  private volatile long choice;
  private volatile long warmedAt;

  Simulation(int cores, SparkCosts costs) {
    this.cores = cores;
    this.costs = costs;
  }

  public static void main(String[] arguments) throws IOException {
    Settings settings = Settings.DEFAULT;
    Formula formula;
    try {
      if (arguments.length < 2
          || arguments.length > 5
          || !arguments[0].matches("[1-9][0-9]{0,3}")) {
        throw new IllegalArgumentException("CORES is from 1 to 9999");
      }
      String method = arguments.length > 2 ? arguments[2].toUpperCase(Locale.ROOT) : "AUTO";
      settings =
          settings
              .withMethod(Method.valueOf(method))
              .withGuarantee(
                  arguments.length > 3 ? Double.parseDouble(arguments[3]) : settings.epsilon(),
                  arguments.length > 4 ? Double.parseDouble(arguments[4]) : settings.delta());
      formula = Dimacs.read(Path.of(arguments[1])).formula();
    } catch (IllegalArgumentException | IOException e) {
      System.err.println(e.getMessage() + "\n" + USAGE);
      System.exit(2);
      return;
    }
    Simulation cluster = new Simulation(Integer.parseInt(arguments[0]), SparkCosts.MEASURED);
    Outcome outcome = Strategy.count(formula, settings, cluster, cluster, StopSignal.NEVER);
    System.out.println(outcome.status() + " by " + outcome.method() + ": " + outcome.count());
    System.out.println(cluster.report());
  }

  @Override
  public Server start(StopSignal stop) {
    // Descents go by the real clock. They are left out, and so is their share of the cores.
    while (Thread.currentThread().getName().equals("roundmc-descents")) {
      stop.check();
      LockSupport.parkNanos(IDLE_NANOS);
    }
    long begun = System.nanoTime();
    long loading = Math.max(0, costs.loading() - (warmedAt == 0 ? 0 : begun - start - warmedAt));
    return new SimulatedServer(
        cores, costs, loading + costs.compiling(), usage -> ended(usage, begun, stop));
  }

  @Override
  public void warmUp() {
    warmedAt = warmedAt == 0 ? System.nanoTime() - start : warmedAt;
  }

  @Override
  public void chose(String method, String reason) {
    choice = System.nanoTime() - start;
  }

  /** The simulated time of the tasks. */
  synchronized long nanos() {
    return queues.stream().mapToLong(SimulatedServer.Usage::nanos).sum();
  }

  /** A queue that was stopped worked ahead for a method that lost. */
  private synchronized void ended(SimulatedServer.Usage usage, long begun, StopSignal stop) {
    if (!stop.isStopped()) {
      serial = queues.isEmpty() ? begun - start : serial;
      simulating += System.nanoTime() - begun;
      queues.add(usage);
    }
  }

  private synchronized String report() {
    long whole = Math.max(choice, System.nanoTime() - start - simulating + nanos());
    return String.format(
        Locale.ROOT,
        "serial start %.1f s, chosen at %.1f s; %d tasks in %d jobs, of %.0f s in all; "
            + "simulated on %d cores: tasks %.2f s, whole %.1f s",
        (queues.isEmpty() ? whole : serial) / 1e9,
        choice / 1e9,
        queues.stream().mapToInt(SimulatedServer.Usage::tasks).sum(),
        queues.stream().mapToInt(SimulatedServer.Usage::jobs).sum(),
        queues.stream().mapToLong(SimulatedServer.Usage::busy).sum() / 1e9,
        cores,
        nanos() / 1e9,
        whole / 1e9);
  }
}
