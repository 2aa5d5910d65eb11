package org.roundmc.internal.sampling.trials;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.roundmc.Formula;
import org.roundmc.internal.budget.Effort;
import org.roundmc.internal.outcome.Notes;
import org.roundmc.internal.sampling.bound.BoundCodec;
import org.roundmc.internal.sampling.bound.JoinGraph;
import org.roundmc.internal.sampling.bound.LogWeights;
import org.roundmc.internal.sampling.bound.Parameters;
import org.roundmc.internal.sampling.trials.CostModel.Census;

/** The chosen bound as a note, so that a resumed count need not search for it again. */
public final class BoundNote {
  private static final String KIND = "bound";
  private static final String VERSION = "1 ";

  private BoundNote() {}

  public static void write(Notes notes, ChosenBound bound) {
    notes.writeSoon(KIND, () -> VERSION + Base64.getEncoder().encodeToString(bytes(bound)));
  }

  /** That of an earlier run on this formula. */
  public static Optional<ChosenBound> read(Notes notes, Formula formula, Effort effort) {
    return notes.read(KIND).stream()
        .filter(note -> note.startsWith(VERSION))
        .findFirst()
        .map(note -> Base64.getDecoder().decode(note.substring(VERSION.length())))
        .map(bytes -> parse(bytes, formula, effort));
  }

  private static byte[] bytes(ChosenBound bound) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // All cores wait for this.
    Deflater quick = new Deflater(Deflater.BEST_SPEED);
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, quick)))) {
      BoundCodec.write(bound.job().graph, bound.job().parameters, out);
      out.writeBoolean(bound.job().needsSolver());
      write(bound.costs(), out);
      out.writeDouble(bound.stepsPerQuestion());
      out.writeDouble(bound.forecast().steps());
      out.writeDouble(bound.forecast().log2Bound());
      out.writeDouble(bound.forecast().log2Count());
      out.writeBoolean(bound.forecast().sighted());
      out.writeLong(bound.steps());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      quick.end();
    }
    return bytes.toByteArray();
  }

  private static ChosenBound parse(byte[] bytes, Formula formula, Effort effort) {
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new InflaterInputStream(new ByteArrayInputStream(bytes))))) {
      JoinGraph graph = BoundCodec.readGraph(new LogWeights(formula), in);
      Parameters parameters = BoundCodec.readParameters(graph, in);
      return new ChosenBound(
          new TrialJob(graph, parameters, in.readBoolean() ? formula : null, effort),
          costs(in),
          in.readDouble(),
          new TrialForecast(in.readDouble(), in.readDouble(), in.readDouble(), in.readBoolean()),
          in.readLong());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(CostModel costs, DataOutput out) throws IOException {
    out.writeInt(costs.censuses.length);
    for (Census census : costs.censuses) {
      out.writeInt(census.shares().length);
      for (float share : census.shares()) {
        out.writeFloat(share);
      }
      out.writeInt(census.cost());
      out.writeLong(census.top());
      out.writeDouble(census.log2Mass());
    }
    out.writeLong(costs.bound);
    out.writeDouble(costs.log2Questions);
    out.writeBoolean(costs.isLost());
  }

  private static CostModel costs(DataInput in) throws IOException {
    Census[] censuses = new Census[in.readInt()];
    for (int depth = 0; depth < censuses.length; depth++) {
      float[] shares = new float[in.readInt()];
      for (int bin = 0; bin < shares.length; bin++) {
        shares[bin] = in.readFloat();
      }
      censuses[depth] = new Census(in.readInt(), in.readLong(), in.readDouble(), shares);
    }
    return new CostModel(in.readLong(), censuses, in.readDouble(), in.readBoolean());
  }
}
