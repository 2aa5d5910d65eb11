package org.roundmc.internal.release;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Another project's jar that a release holds.
 *
 * @param id GROUP:ARTIFACT
 * @param name the jar's name without its version, as in lib/spark/jars
 * @param bundled whether it is in roundmc.jar
 */
record Library(String id, String version, String name, boolean bundled, Path jar) {
  private static final Pattern LISTED =
      Pattern.compile(
          " +(?<id>[^:]+:(?<artifact>[^:]+)):jar:(?:(?<classifier>[^:]+):)?(?<version>[^:]+)"
              + ":(?<scope>compile|runtime|provided|test):(?<jar>.+\\.jar)(?: .*|\033.*)?");

  private static final Pattern TEXT =
      Pattern.compile("(?i).*(licen[cs]e|notice|copying)[^/]*|about\\.html");

  /** Reads what Maven's {@code dependency:list} wrote, without our own modules and test scope. */
  static List<Library> read(Path listing) throws IOException {
    List<Library> libraries = new ArrayList<>();
    for (String line : Files.readAllLines(listing)) {
      if (!line.startsWith(" ") || line.strip().startsWith("org.roundmc:")) {
        continue;
      }
      Matcher match = LISTED.matcher(line);
      if (!match.matches()) {
        throw new IOException(listing + ": cannot tell which jar this is: " + line);
      }
      String classifier = match.group("classifier");
      String scope = match.group("scope");
      if (!scope.equals("test")) {
        libraries.add(
            new Library(
                match.group("id"),
                match.group("version"),
                match.group("artifact") + (classifier == null ? "" : "-" + classifier),
                !scope.equals("provided"),
                Path.of(match.group("jar"))));
      }
    }
    return libraries;
  }

  /** The licences and notices in the jar, by their paths made into plain file names. */
  Map<String, byte[]> ownTexts() throws IOException {
    Map<String, byte[]> texts = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.getName().endsWith(".class") && TEXT.matcher(entry.getName()).matches()) {
          try (InputStream in = zip.getInputStream(entry)) {
            String file = entry.getName().replaceFirst("^META-INF/", "").replace('/', '-');
            texts.put(file, in.readAllBytes());
          }
        }
      }
    }
    return texts;
  }
}
