package org.roundmc.internal.dimacs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.roundmc.internal.dimacs.Inputs.PLAIN;
import static org.roundmc.internal.dimacs.Inputs.PLAIN_READ;
import static org.roundmc.internal.dimacs.Inputs.assertRefused;
import static org.roundmc.internal.dimacs.Inputs.bytes;
import static org.roundmc.internal.dimacs.Inputs.compress;
import static org.roundmc.internal.dimacs.Inputs.describe;
import static org.roundmc.internal.dimacs.Inputs.join;
import static org.roundmc.internal.dimacs.Inputs.read;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.roundmc.DimacsException;

/** Compression, encodings, and the stream itself. */
class BytesTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsToldWithOrWithoutItsMark(String name) throws IOException {
    // The first two letters hold the bytes of a line feed and of a carriage return.
    String text = "c \u010a\u0d15 \ud83d\ude00\r\n".repeat(2000) + PLAIN;
    for (String mark : new String[] {"", "\ufeff"}) {
      byte[] encoded = (mark + text).getBytes(Charset.forName(name));
      assertPlain(encoded);
      assertPlain(compress(Compression.GZIP, encoded));
    }
  }

  @Test
  void commentsMayUseAnyCodePage() throws IOException {
    assertPlain(("c caf\u00e9 \u0085 \u00ff\u00fe\n" + PLAIN).getBytes(ISO_8859_1));
  }

  @Test
  void textAppendedInAnotherEncodingIsRefused() {
    byte[] wide = "1 0\r\n".getBytes(Charset.forName("UTF-16LE"));
    assertRefused("mixes encodings", () -> read(join(bytes(PLAIN), wide)));
  }

  @ParameterizedTest
  @EnumSource
  void membersAreJoinedEvenFromASlowPipe(Compression kind) throws IOException {
    byte[] members =
        join(
            compress(kind, bytes(PLAIN.substring(0, 13))),
            compress(kind, new byte[0]),
            compress(kind, bytes(PLAIN.substring(13))));
    assertEquals(PLAIN_READ, describe(read(Inputs.trickle(members, new Random(1), 1)).formula()));
  }

  @ParameterizedTest
  @EnumSource
  void everyCutInsideAMemberIsRefused(Compression kind) throws IOException {
    byte[] first = compress(kind, bytes(PLAIN));
    byte[] both = join(first, compress(kind, bytes("c p show 1 0\n")));
    for (int length = 0; length < both.length; length++) {
      byte[] cut = Arrays.copyOf(both, length);
      if (length != first.length) {
        assertThrows(DimacsException.class, () -> read(cut), "cut at " + length);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void noFlippedBitGivesAnotherFormula(Compression kind) throws IOException {
    byte[] packed = compress(kind, bytes(PLAIN));
    for (int bit = 0; bit < 8 * packed.length; bit++) {
      byte[] damaged = packed.clone();
      damaged[bit / 8] ^= (byte) (1 << bit % 8);
      try {
        assertPlain(damaged);
      } catch (DimacsException refused) {
        assertEquals(1, refused.getMessage().lines().count());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void textAppendedToCompressedDataIsRefused(Compression kind) throws IOException {
    byte[] appended = join(compress(kind, bytes(PLAIN)), bytes("c p show 1 2 3 0\n"));
    assertRefused("the " + kind.label + " data cannot be read", () -> read(appended));
  }

  @Test
  void gzipMayHaveANameACommentAndPadding() throws IOException {
    GzipParameters parameters = new GzipParameters();
    parameters.setFileName("in.cnf");
    parameters.setComment("a comment");
    parameters.setHeaderCRC(true);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GzipCompressorOutputStream out = new GzipCompressorOutputStream(packed, parameters)) {
      out.write(bytes(PLAIN));
    }
    assertPlain(join(packed.toByteArray(), new byte[700]));
  }

  @Test
  void gzipMayHaveAnExtraFieldAsBgzipWrites() throws IOException {
    byte[] packed = compress(Compression.GZIP, bytes(PLAIN));
    packed[3] |= 4;
    byte[] extra = {6, 0, 'B', 'C', 2, 0, 1, 1};
    assertPlain(
        join(Arrays.copyOf(packed, 10), extra, Arrays.copyOfRange(packed, 10, packed.length)));
  }

  @Test
  void twoLayersAreReadAndThreeAreNot() throws IOException {
    byte[] twice = compress(Compression.GZIP, compress(Compression.XZ, bytes(PLAIN)));
    assertPlain(twice);
    assertRefused("limit of twice", () -> read(compress(Compression.GZIP, twice)));
  }

  @ParameterizedTest
  @CsvSource({
    "28b52ffd2400, zstd -dc",
    "04224d186440, lz4 -dc",
    "5d00008000ff, lzma",
    "4c5a4950010c, lzip -dc",
    "1f9d90704000, gzip -dc",
    "504b03041400, zip archive",
    "377abcaf271c, 7z archive",
    "526172211a07, rar archive",
    "7f454c460200, binary data",
  })
  void otherFormatsAreNamed(String start, String words) {
    assertRefused(words, () -> read(HexFormat.of().parseHex(start)));
  }

  @Test
  void aTarArchiveIsNamedInsideGzipToo() throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(archive)) {
      // A name that starts with c makes the archive's header look like a comment.
      TarArchiveEntry entry = new TarArchiveEntry("circuit.cnf");
      entry.setSize(PLAIN.length());
      tar.putArchiveEntry(entry);
      tar.write(bytes(PLAIN));
      tar.closeArchiveEntry();
    }
    assertRefused("tar archive", () -> read(archive.toByteArray()));
    assertRefused("tar archive", () -> read(compress(Compression.GZIP, archive.toByteArray())));
  }

  @ParameterizedTest
  @EnumSource
  void everyByteIsReadSoThatAHashCoversThemAll(Compression kind) throws IOException {
    byte[] packed = compress(kind, Inputs.written(Inputs.randomFormula(new Random(2), 20_000)));
    ByteArrayInputStream in = new ByteArrayInputStream(packed);
    Inputs.read(in);
    assertEquals(0, in.available());
  }

  @ParameterizedTest
  @EnumSource
  void aFailingDiskIsNotBlamedOnTheContent(Compression kind) throws IOException {
    IOException failure = new IOException("disk");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw failure;
          }
        };
    byte[] packed = compress(kind, Inputs.written(Inputs.randomFormula(new Random(3), 5_000)));
    InputStream in = new SequenceInputStream(new ByteArrayInputStream(packed, 0, 600), failing);
    assertSame(failure, assertThrows(IOException.class, () -> read(in)));
  }

  @Test
  void theCallersStreamStaysOpen() throws IOException {
    AtomicBoolean closed = new AtomicBoolean();
    read(
        new ByteArrayInputStream(compress(Compression.GZIP, bytes(PLAIN))) {
          @Override
          public void close() {
            closed.set(true);
          }
        });
    assertFalse(closed.get());
  }

  private static void assertPlain(byte[] bytes) throws IOException {
    assertEquals(
        PLAIN_READ,
        describe(read(bytes, new ReadOptions(true, ReadOptions.Weighting.REFUSE)).formula()));
  }
}
