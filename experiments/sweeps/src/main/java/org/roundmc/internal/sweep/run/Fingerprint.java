package org.roundmc.internal.sweep.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.roundmc.internal.util.Sha256;

/** SHA-256 hashes by which changed formulas and programs are noticed. */
public final class Fingerprint {
  // Programs are checked around every run, and can be large.
  private static final Map<String, String> PROGRAMS = new ConcurrentHashMap<>();

  private Fingerprint() {}

  public static String ofText(String text) {
    return HexFormat.of().formatHex(Sha256.newDigest().digest(text.getBytes(UTF_8)));
  }

  public static String ofFile(Path file) throws IOException {
    MessageDigest digest = Sha256.newDigest();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** One hash for the files of a counter. For a single binary it is what sha256sum prints. */
  public static String ofPrograms(List<String> files) throws IOException {
    StringBuilder hashes = new StringBuilder();
    for (String name : files) {
      Path file = Path.of(name);
      BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
      String state = about.fileKey() + " " + about.size() + " " + about.lastModifiedTime() + name;
      String hash = PROGRAMS.get(state);
      if (hash == null) {
        hash = name.endsWith(".jar") ? ofJar(file) : ofFile(file);
        PROGRAMS.put(state, hash);
      }
      hashes.append(hash);
    }
    return files.size() == 1 ? hashes.toString() : ofText(hashes.toString());
  }

  /** Leaves out dates, so that building the same sources again changes nothing. */
  private static String ofJar(Path file) throws IOException {
    try (ZipFile jar = new ZipFile(file.toFile())) {
      return ofText(
          jar.stream()
              .filter(entry -> !entry.getName().startsWith("META-INF/maven/"))
              .map(entry -> entry.getName() + " " + entry.getSize() + " " + entry.getCrc())
              .sorted()
              .collect(Collectors.joining("\n")));
    }
  }
}
