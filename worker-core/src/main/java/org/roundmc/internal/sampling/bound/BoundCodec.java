package org.roundmc.internal.sampling.bound;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.roundmc.internal.sampling.bound.JoinGraph.Bucket;
import org.roundmc.internal.sampling.bound.JoinGraph.Match;
import org.roundmc.internal.sampling.bound.JoinGraph.MiniBucket;
import org.roundmc.internal.sampling.relaxation.Constraint;
import org.roundmc.internal.util.Bytes;

/** A join graph and its parameters as a journal has them. Each array follows its length. */
public final class BoundCodec {
  private BoundCodec() {}

  /** The weights of literals are left out, since the formula has them. */
  public static void write(JoinGraph graph, Parameters parameters, DataOutput out)
      throws IOException {
    write(graph.order(), out);
    out.writeBoolean(graph.contradiction());
    for (Bucket bucket : graph.buckets()) {
      out.writeInt(bucket.minis().length);
      for (MiniBucket mini : bucket.minis()) {
        write(mini.scope(), out);
        write(mini.constraints(), out);
        write(mini.children(), out);
      }
      out.writeInt(bucket.matches().length);
      for (Match match : bucket.matches()) {
        write(match.members(), out);
        write(match.scope(), out);
      }
      write(bucket.leftOut(), out);
    }
    for (double weight : parameters.weights()) {
      out.writeDouble(weight);
    }
    for (int[][][] bucket : parameters.shifts()) {
      for (int[][] match : bucket) {
        for (int[] member : match) {
          write(member, out);
        }
      }
    }
  }

  public static JoinGraph readGraph(LogWeights weights, DataInput in) throws IOException {
    int[] order = ints(in);
    boolean contradiction = in.readBoolean();
    Bucket[] buckets = new Bucket[order.length];
    int id = 0;
    for (int p = 0; p < buckets.length; p++) {
      MiniBucket[] minis = new MiniBucket[in.readInt()];
      for (int g = 0; g < minis.length; g++) {
        minis[g] = new MiniBucket(id++, ints(in), constraints(in), ints(in));
      }
      Match[] matches = new Match[in.readInt()];
      for (int m = 0; m < matches.length; m++) {
        matches[m] = new Match(ints(in), ints(in));
      }
      buckets[p] = new Bucket(minis, matches, constraints(in));
    }
    return new JoinGraph(order, buckets, id, weights, contradiction);
  }

  /** They follow their graph. */
  public static Parameters readParameters(JoinGraph graph, DataInput in) throws IOException {
    Parameters parameters = Parameters.neutral(graph);
    for (int id = 0; id < graph.minis(); id++) {
      parameters.weights()[id] = in.readDouble();
    }
    for (int[][][] bucket : parameters.shifts()) {
      for (int[][] match : bucket) {
        for (int k = 0; k < match.length; k++) {
          match[k] = ints(in);
        }
      }
    }
    return parameters;
  }

  private static void write(Constraint[] constraints, DataOutput out) throws IOException {
    out.writeInt(constraints.length);
    for (Constraint constraint : constraints) {
      write(constraint.literals(), out);
      out.writeBoolean(constraint.xor());
    }
  }

  private static Constraint[] constraints(DataInput in) throws IOException {
    Constraint[] constraints = new Constraint[in.readInt()];
    for (int i = 0; i < constraints.length; i++) {
      constraints[i] = new Constraint(ints(in), in.readBoolean());
    }
    return constraints;
  }

  private static void write(int[] numbers, DataOutput out) throws IOException {
    out.write(Bytes.of(numbers));
  }

  private static int[] ints(DataInput in) throws IOException {
    int[] numbers = new int[in.readInt()];
    byte[] bytes = new byte[Integer.BYTES * numbers.length];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asIntBuffer().get(numbers);
    return numbers;
  }
}
