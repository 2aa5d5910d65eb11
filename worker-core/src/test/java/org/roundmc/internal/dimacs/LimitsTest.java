package org.roundmc.internal.dimacs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.roundmc.internal.dimacs.Inputs.assertRefused;
import static org.roundmc.internal.dimacs.Inputs.bytes;
import static org.roundmc.internal.dimacs.Inputs.compress;
import static org.roundmc.internal.dimacs.Inputs.read;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.roundmc.Formula;
import org.roundmc.internal.util.StopSignal;
import org.roundmc.internal.util.StoppedException;

class LimitsTest {
  private static final Limits SMALL = new Limits(3, 5, 100);

  @Test
  void clausesAreLimitedWhateverTheHeaderSays() throws IOException {
    assertEquals(2, readSmall("p cnf 2 1|1 0|x 2 0|2 0|").clauseCount());
    assertRefused("line 5: more clauses", () -> readSmall("p cnf 2 1|1 0|x 2 0|2 0|1 0|"));
  }

  @Test
  void literalsAreLimitedInsideOneClause() throws IOException {
    assertEquals(5, readSmall("p cnf 2 1|1 2 1 2 1 0|").clause(0).length);
    assertRefused("line 2: more literals", () -> readSmall("p cnf 2 1|1 2 1 2 1 2 0|"));
  }

  @Test
  void textIsLimited() throws IOException {
    assertEquals(2, readSmall("p cnf 2 0|" + "c".repeat(90)).variables());
    assertRefused("limit of 100 bytes", () -> readSmall("p cnf 2 0|" + "c".repeat(91)));
  }

  @Test
  void aDecompressionBombIsRefused() throws IOException {
    byte[] bomb = compress(Compression.GZIP, bytes("p cnf 1 1|" + "c".repeat(17 << 20)));
    assertRefused("limit of 500 times", () -> read(bomb));
  }

  @Test
  void anXzHeaderCannotAskForGigabytes() throws IOException {
    byte[] packed = compress(Compression.XZ, bytes(Inputs.PLAIN));
    // The block's header is bytes 12 to 19 and their checksum; byte 16 is the dictionary's size.
    packed[16] = 36;
    CRC32 crc = new CRC32();
    crc.update(packed, 12, 8);
    ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) crc.getValue());
    assertRefused("limit", () -> read(packed));
  }

  @Test
  void memoryFollowsTheContentAndNotTheHeader() throws IOException {
    byte[] text = bytes("p cnf 50000000 200000000|1 0|c " + "long ".repeat(1 << 20));
    read(bytes(Inputs.PLAIN));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertEquals(Formula.MAX_VARIABLES, read(text).formula().variables());
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertTrue(allocated > 0 && allocated < 1 << 20, allocated + " bytes");
  }

  @Test
  void aLongMultiplierIsReadExactly() throws IOException {
    BigInteger factor = new BigInteger(200_000, new Random(1));
    assertEquals(factor, multiplier(factor.toString()));
    assertEquals(BigInteger.TEN.pow(5001), multiplier("1" + "0".repeat(5001)));
  }

  @Test
  void theMultiplierIsLimited() throws IOException {
    assertEquals(50_000_001, multiplier("2**50000000").bitLength());
    assertRefused("more digits than the limit", () -> multiplier("9".repeat(16_000_000)));
    assertRefused("line 3: the multiplier", () -> multiplier("2**50000000|c MUST MULTIPLY BY 2"));
    assertRefused("limit of 100", () -> multiplier("1" + "|c MUST MULTIPLY BY 1".repeat(100)));
  }

  @Test
  void aStopEndsReadingLongBeforeTheText() {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes("c".repeat(4 << 20)));
    StopSignal stop = () -> in.available() < 3 << 20;
    assertThrows(
        StoppedException.class, () -> DimacsReader.read(in, "in", ReadOptions.DEFAULT, stop));
    assertTrue(in.available() > 2 << 20);
  }

  private static BigInteger multiplier(String text) throws IOException {
    return read(bytes("p cnf 0 0|c MUST MULTIPLY BY " + text)).formula().multiplier();
  }

  private static Formula readSmall(String text) throws IOException {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes(text));
    return DimacsReader.read(in, "in", ReadOptions.DEFAULT, SMALL, StopSignal.NEVER).formula();
  }
}
