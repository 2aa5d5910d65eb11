package org.roundmc.internal.sweep;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.spark.context.SparkContexts;
import org.roundmc.internal.sweep.run.Machine;
import org.roundmc.internal.sweep.run.Run;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Json;

/**
 * Makes each run a Spark job of one task. Its result then reaches the driver as soon as it exists,
 * its failure aborts no other run, and the driver holds only the runs under way.
 */
final class SparkEngine implements Engine {
  private static final String FAULT = "fault: ";

  private final JavaSparkContext context;
  private final int cores;
  private final int mostAtOnce;

  SparkEngine(@Nullable String master, Conditions limits) {
    cores = limits.cores();
    String url = master != null ? master : System.getProperty("spark.master", "local");
    // With a local master, a thread is a run, and this machine bounds how many are under way.
    boolean local = url.matches("local(\\[.*)?");
    mostAtOnce = local ? Machine.runsAtOnce(limits) : Integer.MAX_VALUE;
    if (!local) {
      System.getProperties().putIfAbsent("spark.task.cpus", Integer.toString(cores));
    }
    for (String kind : List.of("Jobs", "Stages")) {
      System.getProperties().putIfAbsent("spark.ui.retained" + kind, "100");
    }
    context = SparkContexts.open(master, "roundmc sweep", Object[].class);
  }

  @Override
  public List<String> software() {
    return List.of("Spark " + context.version());
  }

  @Override
  public int width() {
    int slots;
    try {
      slots = context.defaultParallelism();
    } catch (IllegalStateException stopped) {
      return 0;
    }
    // On a cluster, waiting tasks fill a freed core at once, and make dynamic allocation grow.
    return context.isLocal() ? Math.min(slots, mostAtOnce) : 2 * Math.max(1, slots / cores);
  }

  @Override
  public Run.Result execute(Run run) throws IOException, InterruptedException {
    context.setJobDescription(run.key().toString());
    String reply;
    try {
      reply =
          context
              .parallelize(List.<String>of(), 1)
              .mapPartitions(new RunTask(Json.write(run)))
              .collectAsync()
              .get()
              .get(0);
    } catch (ExecutionException | IllegalStateException e) {
      throw new IOException(String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
    }
    if (reply.startsWith(FAULT)) {
      throw new IOException(reply.substring(FAULT.length()));
    }
    return Json.read(reply, Run.Result.class);
  }

  @Override
  public void close() {
    context.close();
  }

  /** Runs and results travel as JSON, because Spark's Kryo cannot write records. */
  private static final class RunTask implements FlatMapFunction<Iterator<String>, String> {
    private static final long serialVersionUID = 1L;

    private final String run;

    RunTask(String run) {
      this.run = run;
    }

    @Override
    public Iterator<String> call(Iterator<String> none) throws InterruptedException {
      try {
        return List.of(Json.write(Json.read(run, Run.class).execute())).iterator();
      } catch (IOException e) {
        return List.of(FAULT + Sweep.describe(e) + " (on " + Machine.host().name() + ")")
            .iterator();
      }
    }
  }
}
