package org.roundmc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.roundmc.internal.testing.RandomFormulas;

/** Runs the packaged library behind a Sat4j whose solver has none of the methods that we call. */
class OtherSat4jIT {
  public static final class Program implements Supplier<List<BigInteger>> {
    @Override
    public List<BigInteger> get() {
      Formula formula = RandomFormulas.threeSat(3, 60, 190);
      ModelCounter.Builder builder = ModelCounter.builder().method(CountMethod.HASH).threads(1);
      return Stream.of(false, true)
          .map(sat4j -> builder.sat4jSearch(sat4j).build().count(formula).count().orElseThrow())
          .toList();
    }
  }

  @Test
  void anotherSat4jComesFirstOnTheClassPath(@TempDir Path folder) throws Exception {
    Path source = folder.resolve("Solver.java");
    Files.writeString(source, "package org.sat4j.minisat.core; public class Solver {}");
    String[] arguments = {"-proc:none", "-d", folder.toString(), source.toString()};
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
    List<URL> path = new ArrayList<>(List.of(folder.toUri().toURL()));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      assertEquals(
          0, loader.loadClass("org.sat4j.minisat.core.Solver").getDeclaredMethods().length);
      Object program = loader.loadClass(Program.class.getName()).getConstructor().newInstance();
      BigInteger count = new Program().get().get(0);
      assertEquals(List.of(count, count), ((Supplier<?>) program).get());
    }
  }
}
