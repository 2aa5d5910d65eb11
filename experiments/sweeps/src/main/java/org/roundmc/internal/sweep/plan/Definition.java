package org.roundmc.internal.sweep.plan;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Json;
import org.roundmc.internal.sweep.store.Text;

/**
 * What a sweep is asked to do, as text from its flags or from a definition file.
 *
 * @param options the values that were given, by the names in {@link #DEFAULTS}
 * @param formulas files and folders
 */
public record Definition(Map<String, String> options, List<String> counters, List<Path> formulas) {
  private static final int VERSION = 1;

  /** The paper's limits, and the defaults of {@code count}. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "timeout", "5000", "memory", "4g", "cores", "1", "epsilon", "0.8", "delta", "0.2",
          "seeds", "1");

  /** Reads a definition file. Its formulas are relative to its own folder. */
  public static Definition read(Path file) {
    Map<String, String> options = new HashMap<>();
    List<String> counters = new ArrayList<>();
    List<Path> formulas = new ArrayList<>();
    JsonNode root = Json.readVersioned(file, VERSION);
    try {
      for (Map.Entry<String, JsonNode> field : root.properties()) {
        String key = field.getKey();
        List<String> values = values(key, field.getValue());
        if (DEFAULTS.containsKey(key)) {
          options.put(key, String.join(",", values));
        } else if (key.equals("counters")) {
          counters.addAll(values);
        } else if (key.equals("formulas")) {
          values.forEach(name -> formulas.add(file.resolveSibling(Formulas.path(name))));
        } else if (!key.equals("version")) {
          throw new UsageException(
              "unknown key "
                  + Text.quote(key)
                  + "; the keys are version, counters, formulas, "
                  + String.join(", ", new TreeSet<>(DEFAULTS.keySet())));
        }
      }
      Definition definition = new Definition(options, counters, formulas);
      // Read now, so that a bad value is blamed on the file.
      definition.conditions();
      definition.seeds();
      return definition;
    } catch (UsageException e) {
      throw Text.mistake(file, String.valueOf(e.getMessage()));
    }
  }

  /** This definition, with {@code other} filling in what it leaves open. */
  public Definition over(Definition other) {
    Map<String, String> merged = new HashMap<>(other.options);
    merged.putAll(options);
    return new Definition(
        merged,
        counters.isEmpty() ? other.counters : counters,
        formulas.isEmpty() ? other.formulas : formulas);
  }

  public Conditions conditions() {
    try {
      return new Conditions(
          Numbers.decimal("timeout", option("timeout"), "60 or 0.5, in seconds"),
          Numbers.bytes(option("memory")),
          Numbers.cores(option("cores")),
          Numbers.decimal("epsilon", option("epsilon"), "0.8"),
          Numbers.decimal("delta", option("delta"), "0.05"));
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()), e);
    }
  }

  public List<Long> seeds() {
    return Numbers.seeds(option("seeds"));
  }

  private String option(String name) {
    return options.getOrDefault(name, Objects.requireNonNull(DEFAULTS.get(name)));
  }

  private static List<String> values(String key, JsonNode node) {
    List<String> values = new ArrayList<>();
    for (JsonNode value : node.isArray() ? node : List.of(node)) {
      if (!value.isTextual() && !value.isNumber()) {
        throw new UsageException(Text.quote(key) + " must be a number, a string or a list of them");
      }
      values.add(value.asText());
    }
    return values;
  }
}
