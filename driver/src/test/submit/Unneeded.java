import java.nio.file.Files;
import java.nio.file.Path;
import org.roundmc.internal.console.Progress;
import org.roundmc.internal.spark.OwnSpark;
import org.roundmc.internal.util.StopSignal;

/**
 * Does what a count does that asks for Spark and then ends without it: here, once it has read the
 * named pipe. Which formulas go that way changes with every budget.
 */
public final class Unneeded {
  private Unneeded() {}

  public static void main(String[] args) throws Exception {
    try (OwnSpark spark = new OwnSpark(null, Progress.silent(), StopSignal.NEVER)) {
      spark.warmUp();
      Files.readAllBytes(Path.of(args[0]));
    }
  }
}
