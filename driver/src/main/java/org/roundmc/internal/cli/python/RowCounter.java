package org.roundmc.internal.cli.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.cli.python.Replies.Kind;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.queue.Engine;
import org.roundmc.internal.queue.threads.Threads;
import org.roundmc.internal.util.StopSignal;

/**
 * Counts the formula of one row of a DataFrame, on its task's core. It gives the JSON output and a
 * refusal, of which one is null: a bad row must not cost the others their results.
 */
public final class RowCounter implements UDF1<@Nullable Object, @Nullable String[]> {
  private static final long serialVersionUID = 1L;

  /** The counts that share this executor's heap. */
  private static final AtomicInteger RUNNING = new AtomicInteger();

  private final String request;
  private final SerializableConfiguration hadoop;

  public RowCounter(JavaSparkContext context, String request) {
    this.request = request;
    hadoop = new SerializableConfiguration(context.hadoopConfiguration());
  }

  /** What is wrong with the options, for the driver to say once; null if nothing. */
  public @Nullable String refusal() {
    try {
      new Request(request).settings();
      return null;
    } catch (UsageException e) {
      return e.getMessage();
    }
  }

  /** This function of a column. Py4J would pick another of Spark's overloads. */
  public Column of(Column formulas) {
    // Else the optimiser might count a row once for each column of the result.
    return functions
        .udf(this, DataTypes.createArrayType(DataTypes.StringType))
        .asNondeterministic()
        .apply(formulas);
  }

  /** The formula is DIMACS as text or bytes, a path or URI, or a list of clauses. */
  @Override
  public @Nullable String[] call(@Nullable Object formula) {
    try {
      if (formula instanceof String text && !text.contains("\n") && !text.startsWith("p cnf")) {
        return count(request + "\nname=" + text, () -> SparkCall.open(text, hadoop.value()));
      }
      byte[] dimacs = dimacs(formula);
      return count(request, () -> new ByteArrayInputStream(dimacs));
    } catch (UsageException e) {
      return new String[] {null, e.getMessage()};
    }
  }

  private static @Nullable String[] count(String request, Call.Input formula) {
    TaskContext task = TaskContext.get();
    StopSignal killed = () -> task != null && task.isInterrupted();
    Map<Kind, String> said = new ConcurrentHashMap<>();
    Replies replies = (kind, content) -> said.put(kind, new String(content, UTF_8));
    RUNNING.incrementAndGet();
    try {
      Engine core =
          new Threads(1)
              .withHeap(() -> Runtime.getRuntime().maxMemory() / Math.max(1, RUNNING.get()));
      new Call(new Request(request), replies, killed).run(formula, core);
    } finally {
      RUNNING.decrementAndGet();
    }
    if (killed.isStopped()) {
      throw new TaskKilledException();
    }
    return new String[] {
      said.get(Kind.OUTPUT), said.getOrDefault(Kind.REFUSAL, said.get(Kind.FAULT))
    };
  }

  private static byte[] dimacs(@Nullable Object formula) {
    if (formula instanceof byte[] bytes) {
      return bytes;
    }
    if (formula instanceof String text) {
      return text.getBytes(UTF_8);
    }
    StringBuilder clauses = new StringBuilder();
    long variables = 0;
    List<Object> all = elements(formula);
    for (Object clause : all) {
      for (Object one : elements(clause)) {
        if (!(one instanceof Number literal) || literal.longValue() == 0) {
          throw new UsageException("a clause has " + one + ", which is no literal");
        }
        variables = Math.max(variables, Math.abs(literal.longValue()));
        clauses.append(literal).append(' ');
      }
      clauses.append("0\n");
    }
    return ("p cnf " + variables + " " + all.size() + "\n" + clauses).getBytes(UTF_8);
  }

  /** By what Scala 2.12 and 2.13 have in common. */
  private static List<Object> elements(@Nullable Object array) {
    if (!(array instanceof scala.collection.Seq<?> sequence)) {
      throw new UsageException("the formula, or one of its clauses, is null");
    }
    List<Object> elements = new ArrayList<>();
    for (scala.collection.Iterator<?> rest = sequence.iterator(); rest.hasNext(); ) {
      elements.add(rest.next());
    }
    return elements;
  }
}
