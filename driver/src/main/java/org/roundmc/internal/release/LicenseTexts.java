package org.roundmc.internal.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Writes a folder of licences and notices for each library, and fails the build if one has no
 * licence. Most jars carry their own. For the others, the POM names a licence, but seldom the
 * copyright line or the notice that it asks for, so those are kept beside {@code libraries.conf}.
 */
public final class LicenseTexts {
  private static final String TABLE = "libraries.conf";

  /** In bytes. MIT's is just longer, and the usual pointers to Apache's are shorter. */
  private static final int SHORTEST_LICENSE = 1000;

  private static final String PREFACE =
      """
      Each library below has a folder here with its licence and notices. The source of
      those under the EPL, the CDDL or the LGPL is published in Maven's central repository
      at the coordinates shown, with the classifier "sources".

      """;

  private LicenseTexts() {}

  /**
   * Takes {@code bundled} or {@code all}, the output of {@code dependency:list}, the folder of
   * {@code libraries.conf}, and the folder to replace.
   */
  public static void main(String[] args) throws IOException {
    boolean all = args[0].equals("all");
    List<Library> libraries =
        Library.read(Path.of(args[1])).stream()
            .filter(library -> all || library.bundled())
            .sorted(Comparator.comparing(Library::name))
            .toList();
    write(libraries, Path.of(args[2]), Path.of(args[3]));
  }

  private static void write(List<Library> libraries, Path kept, Path out) throws IOException {
    delete(out);
    List<String> table = Files.readAllLines(kept.resolve(TABLE));
    List<String> unlicensed = new ArrayList<>();
    StringBuilder index = new StringBuilder(PREFACE);
    Files.createDirectories(out);
    for (Library library : libraries) {
      Map<String, byte[]> texts = library.ownTexts();
      List<String> added = addedTexts(library, table);
      if (added.isEmpty() && texts.entrySet().stream().noneMatch(LicenseTexts::isLicense)) {
        unlicensed.add(library.id());
      }
      for (String file : added) {
        texts.put(file, Files.readAllBytes(kept.resolve(file)));
      }
      Path folder = Files.createDirectory(out.resolve(library.name()));
      for (Map.Entry<String, byte[]> text : texts.entrySet()) {
        Files.write(folder.resolve(text.getKey()), text.getValue());
      }
      index.append("%-50s %s:%s".formatted(library.name(), library.id(), library.version()));
      index.append(library.bundled() ? ", in roundmc.jar\n" : "\n");
    }
    if (!unlicensed.isEmpty()) {
      throw new IOException(
          "no licence text for " + unlicensed + "; add a line to " + kept.resolve(TABLE));
    }
    Files.writeString(out.resolve("README.txt"), index);
  }

  private static List<String> addedTexts(Library library, List<String> table) {
    for (String line : table) {
      List<String> words = List.of(line.split(" +"));
      String key = words.get(0);
      if (key.endsWith("*")
          ? library.id().startsWith(key.substring(0, key.length() - 1))
          : library.id().equals(key)) {
        return words.stream().skip(1).map(word -> word + ".txt").toList();
      }
    }
    return List.of();
  }

  /** Not a notice, nor a reference to a licence, nor that of a part which the jar includes. */
  private static boolean isLicense(Map.Entry<String, byte[]> text) {
    return text.getKey().matches("(?i)(licen[cs]e|copying)(\\.txt|\\.md)?")
        && text.getValue().length >= SHORTEST_LICENSE;
  }

  /** So that a library which is dropped leaves nothing behind. */
  private static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
