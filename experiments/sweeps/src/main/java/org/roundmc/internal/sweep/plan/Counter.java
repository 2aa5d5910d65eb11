package org.roundmc.internal.sweep.plan;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.roundmc.internal.sweep.run.Fingerprint;
import org.roundmc.internal.sweep.run.Run;
import org.roundmc.internal.sweep.run.Self;
import org.roundmc.internal.sweep.run.ShellWords;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Manifest;
import org.roundmc.internal.sweep.store.Text;

/** A counter of a sweep: one of our algorithms with options, or any other program. */
public final class Counter {
  private static final Set<String> OWN = Set.of("roundmc", "tight", "approxmc4");
  private static final Set<String> PLACEHOLDERS =
      Set.of("file", "seed", "epsilon", "delta", "timeout", "memory", "cores");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{|\\{([a-z][a-z0-9_]*)}");
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._+-]{0,63}");
  private static final Pattern FILE_WORD = Pattern.compile("([\\w-]+=)?\\{file}");
  private static final Pattern SCRIPT = Pattern.compile("(?s).*\\.(jar|py|sh|pl)");

  private final String name;
  private final List<String> words;
  private final Run.Program program;

  private Counter(String name, List<String> words, Run.Program program) {
    this.name = name;
    this.words = words;
    this.program = program;
  }

  /** Reads NAME=COMMAND, or the bare name of one of our algorithms. */
  public static Counter parse(String text, Map<String, String> variables) {
    String where = "counter " + Text.quote(text);
    try {
      String[] sides = text.split("=", 2);
      String name = sides[0].strip();
      if (sides.length == 1 ? !OWN.contains(name) : !NAME.matcher(name).matches()) {
        throw new IllegalArgumentException(
            "write roundmc, tight, approxmc4 or NAME=COMMAND,"
                + " with a NAME of letters, digits and ._+-");
      }
      List<String> words =
          ShellWords.split(sides[sides.length - 1]).stream()
              .map(word -> withVariables(word, variables))
              .toList();
      if (words.isEmpty() || words.stream().anyMatch(word -> word.indexOf('\0') >= 0)) {
        throw new IllegalArgumentException("the command is empty or holds a NUL");
      }
      return new Counter(name, words, OWN.contains(words.get(0)) ? own(words) : outside(words));
    } catch (IllegalArgumentException e) {
      throw Text.mistake(where, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw Text.mistake(where, e);
    }
  }

  public String name() {
    return name;
  }

  public Run.Program program() {
    return program;
  }

  public Manifest.Counter forManifest() {
    return new Manifest.Counter(name, words, program.sha256());
  }

  /** The program's arguments for one run. */
  public List<String> arguments(Conditions conditions, String file, long seed) {
    Map<String, String> values = new HashMap<>(conditions.asOptions());
    values.put("memory", Long.toString(conditions.memoryBytes() / Conditions.MEBIBYTE));
    values.put("file", file);
    values.put("seed", Long.toString(seed));
    List<String> template = program.own() ? ownArguments() : words.subList(1, words.size());
    return template.stream().map(word -> fill(word, values)).toList();
  }

  private List<String> ownArguments() {
    List<String> arguments = new ArrayList<>(List.of("count", "--seed", "{seed}"));
    if (!has(words, "-e", "--epsilon")) {
      arguments.addAll(List.of("--epsilon", "{epsilon}"));
    }
    if (!has(words, "-d", "--delta")) {
      arguments.addAll(List.of("--delta", "{delta}"));
    }
    if (!has(words, "--algorithm")) {
      arguments.addAll(List.of("--algorithm", words.get(0)));
    }
    if (!has(words, "--master", "--threads")) {
      arguments.addAll(List.of("--threads", "{cores}"));
    }
    if (!has(words, "--master", "--no-spark")) {
      arguments.add("--no-spark");
    }
    arguments.addAll(words.subList(1, words.size()));
    arguments.add("{file}");
    return arguments;
  }

  private static Run.Program own(List<String> words) throws IOException {
    if (has(words, "-s", "--seed", "--format", "--journal", "--timeout")
        || words.contains("count")
        || words.contains("{file}")) {
      throw new IllegalArgumentException(
          "give only further options: the sweep itself sets the command, the file,"
              + " --seed, --format, --journal and --timeout");
    }
    return Self.program();
  }

  private static Run.Program outside(List<String> words) throws IOException {
    List<String> withFile =
        words.stream()
            .skip(1)
            .filter(word -> fill(word, Map.of("file", "\0")).contains("\0"))
            .toList();
    if (withFile.isEmpty()) {
      throw new IllegalArgumentException("the command needs {file} among its arguments");
    }
    if (!withFile.stream().allMatch(word -> FILE_WORD.matcher(word).matches())) {
      // Inside the text of sh -c, a file's name would be run as code.
      throw new IllegalArgumentException(
          "{file} must be a word of its own or follow OPTION=; for a shell, write"
              + " sh -c '... \"$1\"' sh {file}");
    }
    List<String> files = new ArrayList<>(List.of(find(fill(words.get(0), Map.of()))));
    for (String word : words.subList(1, words.size())) {
      File file = new File(fill(word, Map.of()));
      if (file.isFile() && (file.canExecute() || SCRIPT.matcher(word).matches())) {
        files.add(file.getAbsolutePath());
      }
    }
    return new Run.Program(files.get(0), files, Fingerprint.ofPrograms(files), false, "");
  }

  private static String find(String program) throws IOException {
    String[] folders =
        program.contains("/")
            ? new String[] {""}
            : Objects.requireNonNullElse(System.getenv("PATH"), "").split(":", -1);
    for (String folder : folders) {
      Path file = Path.of(folder, program);
      if (Files.isRegularFile(file) && Files.isExecutable(file)) {
        return Formulas.absolute(file).toString();
      }
    }
    throw new IllegalArgumentException("found no program " + Text.quote(program) + " to run");
  }

  private static boolean has(List<String> words, String... options) {
    return Stream.of(options)
        .anyMatch(
            option ->
                words.stream()
                    .anyMatch(
                        word ->
                            word.equals(option)
                                || word.startsWith(option.length() == 2 ? option : option + "=")));
  }

  /** Puts in what --set defines, as plain text, and leaves the placeholders of each run. */
  private static String withVariables(String word, Map<String, String> variables) {
    return PLACEHOLDER
        .matcher(word)
        .replaceAll(
            match -> {
              String name = match.group(1);
              if (name == null || PLACEHOLDERS.contains(name)) {
                return "$0";
              }
              String value = variables.get(name);
              if (value == null) {
                throw new IllegalArgumentException(
                    match.group()
                        + " has no value: give --set "
                        + name
                        + "=VALUE, or write {{ for {");
              }
              return Matcher.quoteReplacement(value.replace("{", "{{"));
            });
  }

  private static String fill(String word, Map<String, String> values) {
    return PLACEHOLDER.matcher(word).replaceAll(m -> Matcher.quoteReplacement(value(m, values)));
  }

  private static String value(MatchResult match, Map<String, String> values) {
    return match.group(1) == null ? "{" : values.getOrDefault(match.group(1), match.group());
  }
}
