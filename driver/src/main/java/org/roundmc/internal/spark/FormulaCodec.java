package org.roundmc.internal.spark;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.roundmc.Formula;
import org.roundmc.internal.weight.Weight;
import org.roundmc.internal.weight.Weights;

/**
 * A formula as bytes, in Kryo's variable-length integers. Bytes pass through any serializer that a
 * user's context may have, with nothing to register.
 */
final class FormulaCodec {
  private FormulaCodec() {}

  static byte[] encode(Formula formula) {
    try (Output out = new Output(1 << 12, -1)) {
      out.writeVarInt(formula.variables(), true);
      out.writeVarInt(formula.clauseCount(), true);
      for (int i = 0; i < formula.clauseCount(); i++) {
        write(out, formula.clause(i));
      }
      out.writeVarInt(formula.xorCount(), true);
      for (int i = 0; i < formula.xorCount(); i++) {
        write(out, formula.xor(i));
      }
      out.writeBoolean(formula.isProjected());
      if (formula.isProjected()) {
        write(out, formula.projection());
      }
      write(out, formula.weights());
      write(out, formula.multiplier());
      return out.toBytes();
    }
  }

  static Formula decode(byte[] bytes) {
    try (Input in = new Input(bytes)) {
      Formula.Builder formula = Formula.builder().variables(in.readVarInt(true));
      for (int left = in.readVarInt(true); left > 0; left--) {
        formula.clause(read(in));
      }
      for (int left = in.readVarInt(true); left > 0; left--) {
        formula.xor(read(in));
      }
      if (in.readBoolean()) {
        formula.project(read(in));
      }
      return formula.weigh(readWeights(in), readInteger(in)).build();
    }
  }

  private static void write(Output out, int[] literals) {
    out.writeVarInt(literals.length, true);
    out.writeInts(literals, false);
  }

  private static void write(Output out, BigInteger value) {
    byte[] bytes = value.toByteArray();
    out.writeVarInt(bytes.length, true);
    out.writeBytes(bytes);
  }

  private static void write(Output out, Weights weights) {
    out.writeBoolean(weights.areGiven());
    if (!weights.areGiven()) {
      return;
    }
    out.writeVarInt(weights.byVariable().size(), true);
    weights
        .byVariable()
        .forEach(
            (variable, weight) -> {
              out.writeVarInt(variable, true);
              write(out, weight.ofTrue());
              write(out, weight.ofFalse());
            });
    write(out, weights.divisor());
  }

  private static Weights readWeights(Input in) {
    if (!in.readBoolean()) {
      return Weights.NONE;
    }
    Map<Integer, Weight> byVariable = new HashMap<>();
    for (int left = in.readVarInt(true); left > 0; left--) {
      byVariable.put(in.readVarInt(true), new Weight(readInteger(in), readInteger(in)));
    }
    return Weights.of(byVariable, readInteger(in));
  }

  private static BigInteger readInteger(Input in) {
    return new BigInteger(in.readBytes(in.readVarInt(true)));
  }

  private static int[] read(Input in) {
    return in.readInts(in.readVarInt(true), false);
  }
}
