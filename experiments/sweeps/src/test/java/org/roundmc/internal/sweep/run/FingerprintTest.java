package org.roundmc.internal.sweep.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FingerprintTest {
  @TempDir Path folder;

  @Test
  void aFileHasItsSha256() throws IOException {
    assertEquals(
        "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
        Fingerprint.ofFile(Files.writeString(folder.resolve("f"), "abc")));
  }

  @Test
  void aJarChangesWithItsContentAndNotWithItsDate() throws IOException {
    String first = jar("a.jar", "code", 1_000_000_000_000L);

    assertEquals(first, jar("b.jar", "code", 1_500_000_000_000L));
    assertNotEquals(first, jar("c.jar", "coda", 1_000_000_000_000L));
  }

  private String jar(String name, String content, long time) throws IOException {
    Path file = folder.resolve(name);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      ZipEntry entry = new ZipEntry("A.class");
      entry.setTime(time);
      zip.putNextEntry(entry);
      zip.write(content.getBytes(UTF_8));
    }
    return Fingerprint.ofPrograms(List.of(file.toString()));
  }
}
