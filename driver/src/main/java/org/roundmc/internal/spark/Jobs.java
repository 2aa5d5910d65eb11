package org.roundmc.internal.spark;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import scala.Function0;
import scala.Function1;
import scala.Function2;
import scala.collection.Iterator;
import scala.collection.immutable.$colon$colon;
import scala.collection.immutable.Nil$;
import scala.concurrent.ExecutionContext;
import scala.concurrent.ExecutionContext$;
import scala.runtime.BoxedUnit;

/**
 * Starts the Spark jobs of one count, with no thread for any. They have the job group, tags and
 * scheduler pool of the thread that made this. It calls only what Spark 3.5 and 4.x both have.
 */
final class Jobs {
  /** The local property by which a listener knows a job. */
  static final String NAME = "roundmc.job";

  /** Spark tells a cancelled job from a failed one only in words. */
  private static final Pattern CANCELLED =
      Pattern.compile("(\\[\\w+] )?Job \\d+ cancelled(?! because SparkContext)");

  /** It takes a {@code Seq}, which is another type in Scala 2.12 than in 2.13. */
  private static final Method SUBMIT =
      Arrays.stream(SparkContext.class.getMethods())
          .filter(method -> method.getName().equals("submitJob"))
          .findFirst()
          .orElseThrow();

  private static final ExecutionContext AT_ONCE =
      ExecutionContext$.MODULE$.fromExecutor(Runnable::run);

  final JavaSparkContext context;
  private final Properties callers;
  private final AtomicInteger live = new AtomicInteger();
  private volatile boolean cancelled;

  Jobs(JavaSparkContext context) {
    this.context = context;
    callers = (Properties) context.sc().getLocalProperties().clone();
  }

  /** How many have not ended. */
  int live() {
    return live.get();
  }

  /** Whether somebody else has cancelled one. */
  boolean wereCancelled() {
    return cancelled;
  }

  /** Whether the caller has named its jobs, as it must to cancel them and no others. */
  boolean areNamed() {
    return !callers.getProperty("spark.jobGroup.id", "").isEmpty()
        || !callers.getProperty("spark.job.tags", "").isEmpty();
  }

  /**
   * Starts a job with a task for each input, and returns what cancels it. It replaces the calling
   * thread's local properties. The callbacks run on Spark's scheduler thread, and must be quick.
   *
   * @param ended is given the failure, or null if the job succeeded or was cancelled from here
   */
  Runnable submit(
      String name,
      List<byte[]> inputs,
      Function1<Iterator<byte[]>, byte[]> function,
      ObjIntConsumer<byte[]> results,
      Consumer<@Nullable Throwable> ended) {
    Properties own = (Properties) callers.clone();
    own.setProperty(NAME, name);
    // Given these, Spark does not walk the stack for them.
    own.setProperty("callSite.short", "roundmc: " + inputs.size() + " tasks");
    own.setProperty("callSite.long", name);
    context.sc().setLocalProperties(own);
    FutureAction<?> job = start(inputs, function, results);
    live.incrementAndGet();
    AtomicBoolean unwanted = new AtomicBoolean();
    job.onComplete(
        end -> {
          Throwable failure = end.isSuccess() || unwanted.get() ? null : end.failed().get();
          if (failure != null && CANCELLED.matcher("" + failure.getMessage()).lookingAt()) {
            cancelled = true;
          }
          live.decrementAndGet();
          ended.accept(failure);
          return BoxedUnit.UNIT;
        },
        AT_ONCE);
    return () -> {
      if (!unwanted.getAndSet(true)) {
        job.cancel();
      }
    };
  }

  @SuppressWarnings("unchecked") // Nil is a list of anything.
  private FutureAction<?> start(
      List<byte[]> inputs,
      Function1<Iterator<byte[]>, byte[]> function,
      ObjIntConsumer<byte[]> results) {
    var partitions = (scala.collection.immutable.List<Object>) (Object) Nil$.MODULE$;
    for (int i = inputs.size() - 1; i >= 0; i--) {
      partitions = new $colon$colon<>(i, partitions);
    }
    Function2<Object, byte[], BoxedUnit> handler =
        (partition, result) -> {
          results.accept(result, (Integer) partition);
          return BoxedUnit.UNIT;
        };
    Function0<BoxedUnit> nothing = () -> BoxedUnit.UNIT;
    Object rdd = context.parallelize(inputs, inputs.size()).rdd();
    try {
      return (FutureAction<?>)
          SUBMIT.invoke(context.sc(), rdd, function, partitions, handler, nothing);
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(String.valueOf(e.getCause()), e.getCause());
    } catch (IllegalAccessException e) {
      throw new LinkageError("this Spark's submitJob is not public", e);
    }
  }
}
