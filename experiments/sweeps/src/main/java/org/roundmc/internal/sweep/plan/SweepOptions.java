package org.roundmc.internal.sweep.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Manifest;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say which runs a sweep has. */
public final class SweepOptions {
  @Parameters(
      paramLabel = "DIR_OR_FILE",
      description =
          "Formulas, or folders to search for cnf, xcnf and dimacs files, compressed too.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--list",
      paramLabel = "FILE",
      description = "Formulas, one a line, relative to the list. - is stdin.")
  private List<Path> lists = new ArrayList<>();

  @Option(
      names = "--index",
      paramLabel = "TABLE",
      description = "Formulas in the column 'file' of a TSV or CSV table, relative to it.")
  private @Nullable Path index;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUES",
      description = "Take only those rows of the index, as in tier=easy,timed.")
  private List<String> where = new ArrayList<>();

  @Option(
      names = {"-f", "--definition"},
      paramLabel = "FILE",
      description = "A sweep defined in JSON. Flags override it.")
  private @Nullable Path definitionFile;

  @Option(
      names = "--counter",
      paramLabel = "COUNTER",
      description =
          "roundmc (the default), tight, approxmc4, NAME=roundmc OPTIONS, or NAME=COMMAND with {file}"
              + " and any of {seed} {epsilon} {delta} {timeout} {memory} {cores}. Repeatable.")
  private List<String> counters = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "The text for {NAME} in counters, such as a program's path.")
  private Map<String, String> variables = new HashMap<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Wall time for each run. Default: 5000.")
  private @Nullable String timeout;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "Resident memory for each run. Default: 4g.")
  private @Nullable String memory;

  @Option(names = "--cores", paramLabel = "N", description = "Cores for each run. Default: 1.")
  private @Nullable String cores;

  @Option(
      names = {"-e", "--epsilon"},
      paramLabel = "E",
      description = "Tolerance. Default: 0.8.")
  private @Nullable String epsilon;

  @Option(
      names = {"-d", "--delta"},
      paramLabel = "D",
      description = "Chance of missing the tolerance. Default: 0.2.")
  private @Nullable String delta;

  @Option(
      names = {"-s", "--seeds"},
      paramLabel = "LIST",
      description = "Seeds, as in 1,2,3 or 1..10. Default: 1.")
  private @Nullable String seeds;

  /** The runs that are asked for. Formulas among {@code known} keep their names. */
  public Runs runs(List<Manifest.Instance> known) {
    Definition definition = new Definition(options(), counters, paths);
    if (definitionFile != null) {
      definition = definition.over(Definition.read(definitionFile));
    }
    Conditions conditions = definition.conditions();
    List<Long> seeds = definition.seeds();
    List<Counter> parsed =
        (definition.counters().isEmpty() ? List.of("roundmc") : definition.counters())
            .stream().map(text -> Counter.parse(text, variables)).toList();
    Formulas formulas = new Formulas();
    (index == null && lists.isEmpty() ? definition.formulas() : paths).forEach(formulas::add);
    lists.forEach(formulas::addList);
    if (index != null) {
      formulas.addIndex(Table.read(index).where(where));
    } else if (!where.isEmpty()) {
      throw new UsageException("--where chooses rows of a table: give --index too");
    }
    return new Runs(conditions, formulas.instances(known), parsed, seeds);
  }

  private Map<String, String> options() {
    Map<String, String> given = new HashMap<>();
    Optional.ofNullable(timeout).ifPresent(value -> given.put("timeout", value));
    Optional.ofNullable(memory).ifPresent(value -> given.put("memory", value));
    Optional.ofNullable(cores).ifPresent(value -> given.put("cores", value));
    Optional.ofNullable(epsilon).ifPresent(value -> given.put("epsilon", value));
    Optional.ofNullable(delta).ifPresent(value -> given.put("delta", value));
    Optional.ofNullable(seeds).ifPresent(value -> given.put("seeds", value));
    return given;
  }
}
