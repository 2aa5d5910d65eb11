package org.roundmc.internal.cli.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Takes what a call has to say, as frames: a kind's letter, a length of four bytes, and those. */
@FunctionalInterface
interface Replies {
  enum Kind {
    /** The next piece of the command line's JSON output. */
    OUTPUT,
    WARNING,
    PROGRESS,
    /** Bad input, in words. */
    REFUSAL,
    FAULT,
    /** The last frame. It holds "cancelled" if that cut the call short. */
    END
  }

  /** Any thread may call it. */
  void accept(Kind kind, byte[] content);

  default void send(Kind kind, String text) {
    accept(kind, text.getBytes(UTF_8));
  }

  default OutputStream output() {
    return new OutputStream() {
      @Override
      public void write(int one) {
        accept(Kind.OUTPUT, new byte[] {(byte) one});
      }

      @Override
      public void write(byte[] bytes, int from, int length) {
        accept(Kind.OUTPUT, Arrays.copyOfRange(bytes, from, from + length));
      }
    };
  }

  static byte[] frame(Kind kind, byte[] content) {
    ByteBuffer frame = ByteBuffer.allocate(1 + Integer.BYTES + content.length);
    return frame.put((byte) kind.name().charAt(0)).putInt(content.length).put(content).array();
  }
}
