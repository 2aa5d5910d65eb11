package org.roundmc.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.roundmc.internal.cli.Child;

/** What the Slurm job makes of its nodes. Shell functions stand in for the system's commands. */
class AllocationIT {
  private static final String FOUR_NODES =
      """
      source ./job.sh
      SLURM_JOB_CPUS_PER_NODE='8(x2),4,16' SLURM_JOB_NODELIST='n[0-3]'
      scontrol() {
        if [[ $2 == hostnames ]]; then printf 'n%s\\n' 0 1 2 3; else echo "  NodeAddr=$3 Port=1"; fi
      }
      """;

  @ParameterizedTest
  @CsvSource({
    // node, the driver's node, memory setting, command, cores, heap
    "n0, n0, SLURM_MEM_PER_CPU=1000, count, 8, 3150",
    "n1, n0, SLURM_MEM_PER_CPU=1000, count, 8, 6750",
    "n2, n0, SLURM_MEM_PER_CPU=1000, count, 4, 3150",
    "n3, n0, SLURM_MEM_PER_NODE=64000, count, 16, 57150",
    "n3, n0, SLURM_MEM_PER_NODE=64000, sweep, 16, 512",
    "n0, n0, SLURM_MEM_PER_NODE=1000, count, 8, 512",
    // sbatch --batch has put the script on the third node.
    "n0, n2, SLURM_MEM_PER_CPU=1000, count, 8, 6750",
    "n2, n2, SLURM_MEM_PER_CPU=1000, count, 4, 1350"
  })
  void eachNodeTakesItsOwnShare(
      String node, String driver, String memory, String command, int cores, int heap)
      throws IOException {
    assertEquals(
        List.of(cores + "", heap + ""),
        shell(
            "SLURM_NODEID=0 SLURMD_NODENAME=%s ROUNDMC_DRIVER_NODE=%s %s; node_cores; node_heap %s"
                .formatted(node, driver, memory, command)));
  }

  @ParameterizedTest
  @CsvSource({
    // what the node's own name resolves to, whether it has the command ip, its address for Spark
    "192.0.2.1, true, n0",
    "127.0.1.1, true, 192.0.2.1",
    "127.0.1.1, false, 198.51.100.1"
  })
  void sparkGetsAnAddressThatOtherNodesReach(String own, boolean hasIp, String address)
      throws IOException {
    String script =
        """
        getent() { if [[ $2 == n0 ]]; then echo "%s STREAM n0"; else echo "192.0.2.2 STREAM $2"; fi; }
        ip() { %s && [[ $4 == 192.0.2.2 ]] && echo '192.0.2.2 dev ib0 src 192.0.2.1 uid 0'; }
        hostname() { echo '198.51.100.1 192.0.2.1 '; }
        SLURMD_NODENAME=n0; node_address
        """;
    assertEquals(List.of(address), shell(script.formatted(own, hasIp)));
  }

  @ParameterizedTest
  @CsvSource({"7, 137, ''", "8, 137, 'out of memory: the kernel killed the driver'", "8, 1, ''"})
  void aDriverThatTheKernelKillsLacksMemory(int killsNow, int code, String message)
      throws IOException {
    String script =
        """
        kills=7; memory_kills() { echo %d; }
        (
          nodes=$BASHPID; (exit %d) & driver=$!
          await_driver
        ) 2>&1 | sed 's/^roundmc: error: //; s/;.*//'
        echo "${PIPESTATUS[0]}"
        """;
    assertEquals(
        message.isEmpty() ? List.of(code + "") : List.of(message, "3"),
        shell(script.formatted(killsNow, code)));
  }

  @ParameterizedTest
  @CsvSource({"slurm 20.02.7, 1", "slurm 19.05.5, 1", "slurm-wlm 20.11.4, 0", "slurm 24.05.1, 0"})
  void tooOldASlurmIsRefused(String version, String code) throws IOException {
    assertEquals(List.of(code), shell("srun() { echo " + version + "; }; (check_slurm); echo $?"));
  }

  private static List<String> shell(String script) throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder("bash", "-c", FOUR_NODES + script)
            .directory(Child.ROOT.resolve("submit-scripts/cluster").toFile());
    shell.environment().keySet().removeIf(name -> name.startsWith("SLURM"));
    return shell.start().inputReader().lines().toList();
  }
}
