package org.roundmc.internal.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LicenseTextsTest {
  @TempDir Path folder;
  private final StringBuilder listing = new StringBuilder("\nThe following files:\n");

  @Test
  void takesTextsFromTheJarAndFromTheTable() throws IOException {
    list("a:own:jar:1.0:compile", "META-INF/LICENSE.txt", "META-INF/NOTICE", "a/License.class");
    list("b:bare-core:jar:linux:2.0:provided", "b/Core.class");
    list("c:for-tests:jar:3.0:test", "c/Test.class");
    assertEquals(
        List.of("README.txt", "bare-core-linux/MIT.txt", "own/LICENSE.txt", "own/NOTICE"),
        write("all"));
    assertEquals("META-INF/NOTICE".repeat(100), Files.readString(folder.resolve("out/own/NOTICE")));
    assertEquals("Permission", Files.readString(folder.resolve("out/bare-core-linux/MIT.txt")));
    assertTrue(Files.readString(folder.resolve("out/README.txt")).contains(" b:bare-core:2.0\n"));

    assertEquals(List.of("README.txt", "own/LICENSE.txt", "own/NOTICE"), write("bundled"));
  }

  @Test
  void aLibraryWithoutItsOwnLicenceFailsTheBuild() throws IOException {
    list("d:new:jar:1.0:runtime", "META-INF/NOTICE", "META-INF/licenses/LICENSE.part.txt");
    list("d:pointer:jar:1.0:compile", "LICENSE");
    String message = assertThrows(IOException.class, () -> write("bundled")).getMessage();
    assertTrue(
        message.contains("[d:new, d:pointer]") && message.contains("libraries.conf"), message);
  }

  @Test
  void aLineThatIsNotUnderstoodIsNotSkipped() {
    listing.append("   e:native:so:1.0:compile:/e.so\n");
    assertTrue(assertThrows(IOException.class, () -> write("all")).getMessage().contains("e.so"));
  }

  /** Each entry holds its own name: once for LICENSE, and else often enough for a licence. */
  private void list(String coordinates, String... entries) throws IOException {
    Path jar = Files.createTempFile(folder, "a library", ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String entry : entries) {
        zip.putNextEntry(new ZipEntry(entry));
        zip.write(entry.repeat(entry.equals("LICENSE") ? 1 : 100).getBytes(UTF_8));
      }
    }
    listing.append("   " + coordinates + ":" + jar + " -- module m [auto]\n");
  }

  private List<String> write(String which) throws IOException {
    Files.writeString(folder.resolve("libraries.conf"), "# A table.\n\nb:bare-*   MIT\n");
    Files.writeString(folder.resolve("MIT.txt"), "Permission");
    Path list = Files.writeString(folder.resolve("list"), listing);
    Path out = folder.resolve("out");
    LicenseTexts.main(new String[] {which, list.toString(), folder.toString(), out.toString()});
    try (Stream<Path> files = Files.walk(out)) {
      return files.filter(Files::isRegularFile).map(f -> out.relativize(f) + "").sorted().toList();
    }
  }
}
