package org.roundmc.internal.sweep.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.roundmc.internal.console.UsageException;
import org.roundmc.internal.sweep.store.Conditions;
import org.roundmc.internal.sweep.store.Host;

/** What Linux says about the machine that this JVM runs on. */
public final class Machine {
  private static @Nullable Host host;
  private static @Nullable List<Integer> cpus;

  private Machine() {}

  public static synchronized Host host() {
    if (host == null) {
      String memory = field("/proc/meminfo", "MemTotal").replace(" kB", "");
      host =
          new Host(
              read("/proc/sys/kernel/hostname"),
              field("/proc/cpuinfo", "model name"),
              cpuList(read("/sys/devices/system/cpu/online")).size(),
              memory.isEmpty() ? 0 : Long.parseLong(memory) * 1024,
              properties("os.name", "os.version", "os.arch"),
              properties("java.vm.name", "java.runtime.version"));
    }
    return host;
  }

  /**
   * The CPUs that this process may use. One thread of each physical core comes first, so that runs
   * share a core only when there are no others.
   */
  static synchronized List<Integer> allowedCpus() {
    if (cpus == null) {
      List<Integer> allowed = cpuList(field("/proc/self/status", "Cpus_allowed_list"));
      List<Integer> online = cpuList(read("/sys/devices/system/cpu/online"));
      if (!online.isEmpty()) {
        allowed.retainAll(online);
      }
      Map<Integer, Integer> rank =
          allowed.stream().collect(Collectors.toMap(cpu -> cpu, Machine::rankInCore));
      allowed.sort(Comparator.comparing(cpu -> rank.getOrDefault(cpu, 0)));
      cpus = List.copyOf(allowed);
    }
    return cpus;
  }

  /** How many runs fit here at once, by cores and by memory. Refuses if the cores are too few. */
  public static int runsAtOnce(Conditions limits) {
    int cores = limits.cores();
    int allowed = allowedCpus().size();
    if (allowed == 0) {
      throw new UsageException("runs need Linux, which holds them to their limits");
    }
    if (allowed < cores) {
      throw new UsageException("--cores is " + cores + ", but this process may use " + allowed);
    }
    // Unlike /proc/meminfo, this knows a container's limit.
    long memory =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    return (int) Math.max(1, Math.min(allowed / cores, memory / limits.memoryBytes()));
  }

  /** How many processes the kernel has killed for want of memory, a cgroup's or the machine's. */
  static String memoryKills() {
    return field("/proc/vmstat", "oom_kill ");
  }

  /** Reads the kernel's notation, such as 0-3,8. */
  static List<Integer> cpuList(String text) {
    List<Integer> list = new ArrayList<>();
    for (String range : text.isEmpty() ? new String[0] : text.split(",", -1)) {
      String[] ends = range.split("-", -1);
      IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
          .forEach(list::add);
    }
    return list;
  }

  /** A file of the kernel, or nothing where there is none. */
  static String read(String file) {
    try {
      return Files.readString(Path.of(file), ISO_8859_1).strip();
    } catch (IOException e) {
      return "";
    }
  }

  private static int rankInCore(int cpu) {
    String file = "/sys/devices/system/cpu/cpu" + cpu + "/topology/thread_siblings_list";
    return cpuList(read(file)).indexOf(cpu);
  }

  private static String field(String file, String name) {
    return read(file)
        .lines()
        .filter(line -> line.startsWith(name))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse("");
  }

  private static String properties(String... names) {
    return List.of(names).stream().map(System::getProperty).collect(Collectors.joining(" "));
  }
}
