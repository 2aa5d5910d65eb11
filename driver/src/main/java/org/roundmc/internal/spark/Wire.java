package org.roundmc.internal.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.roundmc.Formula;

/**
 * Jobs, tasks and results as bytes, which pass through any serializer that a user's context may
 * have, with nothing to register. They are records, which Spark's version of Kryo cannot build, so
 * Java serializes them; Kryo packs the formulas inside.
 */
public final class Wire {
  private Wire() {}

  public static byte[] encode(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new FormulaPacker(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The bytes must be this program's own encoding of a {@code T}. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T decode(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("do the driver and executors run the same roundmc?", e);
    }
  }

  private static final class FormulaPacker extends ObjectOutputStream {
    FormulaPacker(OutputStream out) throws IOException {
      super(out);
      enableReplaceObject(true);
    }

    @Override
    protected Object replaceObject(Object value) {
      return value instanceof Formula formula ? new Packed(FormulaCodec.encode(formula)) : value;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Packed(byte[] bytes) implements Serializable {
    private Object readResolve() {
      return FormulaCodec.decode(bytes);
    }
  }
}
