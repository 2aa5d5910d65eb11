package org.roundmc.internal.sweep.store;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a sweep's results were measured with. Its fields are the keys of manifest.json.
 *
 * @param software the versions of roundmc and Spark that drove the sweep
 */
public record Manifest(
    int version,
    Conditions conditions,
    List<Long> seeds,
    List<Counter> counters,
    List<String> software,
    List<Host> hosts,
    List<Instance> formulas) {
  public static final int VERSION = 1;
  public static final String FILE = "manifest.json";

  /**
   * A counter of the sweep.
   *
   * @param command the words of its definition, with placeholders
   * @param sha256 a hash of the program and the scripts that the command names
   */
  public record Counter(String name, List<String> command, String sha256) {
    public Counter {
      command = List.copyOf(command);
    }
  }

  /** A formula of the sweep, under its name in the results. */
  public record Instance(String name, String path, String sha256) {}

  public Manifest {
    seeds = List.copyOf(seeds);
    counters = List.copyOf(counters);
    software = List.copyOf(software);
    hosts = List.copyOf(hosts);
    formulas = List.copyOf(formulas);
    if (counters.stream().map(Counter::name).distinct().count() < counters.size()
        || formulas.stream().map(Instance::name).distinct().count() < formulas.size()) {
      throw new IllegalArgumentException("two counters or two formulas have the same name");
    }
  }

  public static Manifest read(Path folder) {
    Path file = folder.resolve(FILE);
    return Json.bind(file, Json.readVersioned(file, VERSION), Manifest.class);
  }

  public void write(Path folder) {
    DurableFiles.replace(folder.resolve(FILE), out -> out.write(Json.write(this)));
  }

  /** This manifest with these versions too. */
  public Manifest withSoftware(List<String> used) {
    List<String> more = Stream.concat(software.stream(), used.stream()).distinct().toList();
    return new Manifest(version, conditions, seeds, counters, more, hosts, formulas);
  }

  /** This manifest with one more machine. */
  public Manifest with(Host host) {
    List<Host> more = Stream.concat(hosts.stream(), Stream.of(host)).toList();
    return new Manifest(version, conditions, seeds, counters, software, more, formulas);
  }
}
