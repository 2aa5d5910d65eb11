import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/**
 * Runs HDFS and YARN until it is killed. The folder gets their settings in conf/core-site.xml, and
 * a line for each application in the file applications, which appears once they are up.
 */
final class Hadoop {
  private Hadoop() {}

  public static void main(String[] args) throws Exception {
    // Hadoop's threads would keep a failed start alive.
    Thread.currentThread()
        .setUncaughtExceptionHandler(
            (thread, failure) -> {
              failure.printStackTrace();
              Runtime.getRuntime().halt(1);
            });
    Path folder = Path.of(args[0]);
    System.setProperty("test.build.data", folder.toString());
    Configuration conf = new Configuration();
    conf.addResource(new org.apache.hadoop.fs.Path(args[1]));
    MiniDFSCluster hdfs = new MiniDFSCluster.Builder(conf).numDataNodes(1).build();
    hdfs.waitActive();
    MiniYARNCluster yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(conf);
    yarn.start();
    yarn.waitForNodeManagersToConnect(600_000);
    // It names a class that only the test cluster has.
    yarn.getConfig().unset("net.topology.node.switch.mapping.impl");
    Path settings = Files.createDirectory(folder.resolve("conf"));
    for (String name : List.of("core-site.xml", "yarn-site.xml")) {
      try (OutputStream out = Files.newOutputStream(settings.resolve(name))) {
        yarn.getConfig().writeXml(out);
      }
    }
    try (YarnClient client = YarnClient.createYarnClient()) {
      client.init(yarn.getConfig());
      client.start();
      while (true) {
        List<String> lines = new ArrayList<>();
        client.getApplications().forEach(application -> lines.add(describe(application)));
        Path next = Files.write(folder.resolve("applications.next"), lines);
        Files.move(next, folder.resolve("applications"), StandardCopyOption.ATOMIC_MOVE);
        Thread.sleep(500);
      }
    }
  }

  private static String describe(ApplicationReport application) {
    var attempt = application.getCurrentApplicationAttemptId();
    return String.join(
        " ",
        application.getName(),
        application.getYarnApplicationState().name(),
        application.getFinalApplicationStatus().name(),
        "attempts=" + (attempt == null ? 0 : attempt.getAttemptId()),
        application.getApplicationId().toString(),
        application.getDiagnostics().replace('\n', ' '));
  }
}
