package org.roundmc.internal.sweep;

import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.spark.context.ExecutorControl;
import org.roundmc.internal.spark.context.ExecutorWatch;
import org.roundmc.internal.spark.context.Slots;
import org.roundmc.internal.spark.context.SparkContexts;
import org.roundmc.internal.sweep.run.Machine;
import org.roundmc.internal.sweep.run.Run;
import org.roundmc.internal.sweep.run.RunFault;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Json;

/**
 * Makes each run a Spark job of one task. Its result then reaches the driver as soon as it exists,
 * its failure aborts no other run, and the driver holds only the runs under way.
 */
final class SparkEngine implements Engine {
  /** So long may the first good executor take to come, when all others have been set aside. */
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** What a task returns: a result, or else a fault, of a kind if that is known. */
  private record Reply(
      Run.@Nullable Result result,
      String fault,
      RunFault.@Nullable Kind kind,
      String executor,
      String node) {}

  private final JavaSparkContext context;
  private final Progress progress;
  private final Nodes nodes = new Nodes();
  private final int cores;
  private final int mostAtOnce;
  private long lastUsable = System.nanoTime();
  private boolean givenUp;

  SparkEngine(@Nullable String master, Conditions limits, Progress progress) {
    this.progress = progress;
    cores = limits.cores();
    String url = master != null ? master : System.getProperty("spark.master", "local");
    // With a local master, a thread is a run, and this machine bounds how many are under way.
    boolean local = url.matches("local(\\[.*)?");
    mostAtOnce = local ? Machine.runsAtOnce(limits) : Integer.MAX_VALUE;
    if (!local) {
      askForCores(System.getProperties(), url, cores);
    }
    for (String kind : List.of("Jobs", "Stages")) {
      System.getProperties().putIfAbsent("spark.ui.retained" + kind, "100");
    }
    progress.waitingFor("Spark");
    context = SparkContexts.open(master, "roundmc sweep", Object[].class);
    progress.waitingFor("");
    ExecutorWatch.over(context, progress);
  }

  /** Makes each task, and so each executor, large enough for a run. */
  static void askForCores(Properties settings, String master, int cores) {
    settings.putIfAbsent("spark.task.cpus", Integer.toString(cores));
    // There an executor has one core by default, while a standalone one has all of its worker's.
    if (master.equals("yarn") || master.startsWith("k8s:")) {
      settings.putIfAbsent("spark.executor.cores", settings.get("spark.task.cpus"));
    }
    String each = settings.getProperty("spark.executor.cores", "").strip();
    if (each.matches("[0-9]{1,9}") && Integer.parseInt(each) < cores) {
      throw new UsageException("--cores is " + cores + ", but --executor-cores is only " + each);
    }
  }

  @Override
  public List<String> software() {
    return List.of("Spark " + context.version());
  }

  @Override
  public int width() {
    int slots;
    try {
      if (hasOnlyBadNodes()) {
        context.cancelAllJobs();
        return 0;
      }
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
    return judge(run, Json.read(reply, Reply.class));
  }

  @Override
  public void close() {
    SparkContexts.stop(context);
  }

  /** Spark itself avoids a node only after tasks that failed there have succeeded elsewhere. */
  private Run.Result judge(Run run, Reply reply) throws IOException {
    if (reply.result() != null) {
      nodes.succeeded(reply.executor());
      return reply.result();
    }
    String fault = reply.fault() + " (on " + reply.node() + ")";
    if (reply.kind() != null) {
      throw new RunFault(reply.kind(), fault);
    }
    if (context.isLocal() || !run.hasItsFiles()) {
      throw new IOException(fault);
    }
    if (nodes.faulted(reply.executor())) {
      ExecutorControl.setAside(context.sc(), reply.executor());
      progress.println(
          Messages.warning(
              "setting aside executor "
                  + reply.executor()
                  + " on "
                  + reply.node()
                  + ": "
                  + reply.fault()));
    }
    throw new RunFault(RunFault.Kind.NODE, fault);
  }

  private boolean hasOnlyBadNodes() {
    if (!nodes.anySetAside() || Slots.registered(context.sc()) > 0) {
      lastUsable = System.nanoTime();
    } else if (!givenUp && System.nanoTime() - lastUsable > PATIENCE.toNanos()) {
      givenUp = true;
      progress.warn("no node is left that can do a run");
    }
    return givenUp;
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
      String executor = SparkEnv.get().executorId();
      String address = SparkEnv.get().blockManager().blockManagerId().host();
      String name = Machine.host().name();
      String node = name.equals(address) ? name : name + " at " + address;
      Reply reply;
      try {
        reply = new Reply(Json.read(run, Run.class).execute(), "", null, executor, node);
      } catch (IOException e) {
        RunFault.Kind kind = e instanceof RunFault known ? known.kind() : null;
        reply = new Reply(null, Sweep.describe(e), kind, executor, node);
      }
      return List.of(Json.write(reply)).iterator();
    }
  }
}
