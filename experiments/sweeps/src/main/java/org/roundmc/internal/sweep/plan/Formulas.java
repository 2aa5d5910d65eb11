package org.roundmc.internal.sweep.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.Messages;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.sweep.run.Fingerprint;
import org.roundmc.internal.sweep.store.Manifest.Instance;
import org.roundmc.internal.sweep.store.Text;

/** Gathers a sweep's formulas, and names each by its path below the folder that holds them all. */
public final class Formulas {
  private static final Pattern FORMULA =
      Pattern.compile("(?is)[^.].*\\.(cnf|xcnf|dimacs)(\\.(gz|xz|bz2))?");

  private final Set<Path> files = new LinkedHashSet<>();
  private @Nullable Path root;

  /** Adds a file of any name, or the formulas in and below a folder. */
  public void add(Path given) {
    try {
      Path path = absolute(given);
      if (Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
        widenRoot(Objects.requireNonNull(path.getParent()));
        files.add(path);
        return;
      }
      if (!Files.isDirectory(path)) {
        throw Text.mistake(given, "a sweep reads a formula many times, so it needs a plain file");
      }
      List<Path> found = below(path);
      if (found.isEmpty()) {
        throw Text.mistake(given, "holds no .cnf, .xcnf or .dimacs file, plain or compressed");
      }
      widenRoot(path);
      files.addAll(found);
    } catch (IOException e) {
      throw Text.mistake(given, e);
    }
  }

  /** Adds the paths in a list, one a line, relative to its folder. The list "-" is stdin. */
  public void addList(Path list) {
    List<String> lines;
    try {
      boolean stdin = list.toString().equals("-");
      lines =
          (stdin ? new String(System.in.readAllBytes(), UTF_8) : Files.readString(list))
              .lines()
              .toList();
    } catch (IOException e) {
      throw Text.mistake(list, e);
    }
    for (int i = 0; i < lines.size(); i++) {
      String line = i == 0 ? lines.get(i).replaceFirst("^\ufeff", "") : lines.get(i);
      if (!line.isBlank() && !line.startsWith("#")) {
        addListed(list, i + 1, line);
      }
    }
  }

  /** Adds the column "file" of a table, relative to its folder. */
  public void addIndex(Table index) {
    int column = index.column("file");
    for (Table.Line line : index.lines()) {
      addListed(index.file(), line.number(), line.cell(column));
    }
  }

  /** The formulas with their hashes. One that {@code known} has at the same path keeps its name. */
  public List<Instance> instances(List<Instance> known) {
    if (root == null) {
      throw new UsageException("no formulas: name files or folders, or give --list or --index");
    }
    Map<String, String> knownNames = new HashMap<>();
    known.forEach(instance -> knownNames.put(instance.path(), instance.name()));
    Map<String, Path> taken = new HashMap<>();
    List<Instance> instances = new ArrayList<>();
    for (Path file : files) {
      String path = file.toString();
      if (!path(path).equals(file)) {
        throw Text.mistake(file, "this name is not text in the locale's encoding");
      }
      String name =
          knownNames.getOrDefault(path, Messages.printable(root.relativize(file).toString()));
      Path rival = taken.put(name, file);
      if (rival != null) {
        throw Text.mistake(file, "would have the same name in the results as " + rival);
      }
      try {
        instances.add(new Instance(name, path, Fingerprint.ofFile(file)));
      } catch (IOException e) {
        throw Text.mistake(file, e);
      }
    }
    return instances;
  }

  /** A path from a user's text. */
  public static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw Text.mistake(
          Text.quote(text),
          "not a file name in this locale; for one outside ASCII, set LC_ALL=C.UTF-8");
    }
  }

  /** Drops "." and "..", unless a link before a ".." makes that another file. */
  static Path absolute(Path given) throws IOException {
    Path plain = given.toAbsolutePath().normalize();
    return Files.exists(plain) && Files.isSameFile(plain, given) ? plain : given.toRealPath();
  }

  private void addListed(Path list, long line, String name) {
    try {
      if (name.isEmpty()) {
        throw new UsageException("no file is named");
      }
      Path entry = path(name);
      add(list.resolveSibling(entry));
      if (!entry.isAbsolute()) {
        // The names then do not depend on which entries were chosen.
        widenRoot(list.toAbsolutePath().resolveSibling(".").normalize());
      }
    } catch (UsageException e) {
      throw Text.mistake(list, "line " + line + ": " + e.getMessage());
    }
  }

  private void widenRoot(Path folder) {
    Path common = root == null ? folder : root;
    while (!folder.startsWith(common)) {
      common = Objects.requireNonNull(common.getParent());
    }
    root = common;
  }

  private static List<Path> below(Path folder) throws IOException {
    List<Path> found = new ArrayList<>();
    Files.walkFileTree(
        folder,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes about) {
            if (!about.isOther() && FORMULA.matcher(String.valueOf(file.getFileName())).matches()) {
              found.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            if (e instanceof FileSystemLoopException) {
              return FileVisitResult.CONTINUE;
            }
            throw Text.mistake(file, e);
          }
        });
    found.sort(null);
    return found;
  }
}
