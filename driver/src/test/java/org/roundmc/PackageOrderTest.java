package org.roundmc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the layout of docs/architecture.md. */
class PackageOrderTest {
  private static final String INTERNAL = "org.roundmc.internal.";

  /** From the bottom up. A part may use those on lower lines, and none on its own. */
  private static final List<Set<String>> ORDER =
      List.of(
          Set.of("util", "budget", "outcome", "weight"),
          Set.of("formula"),
          Set.of("linear", "dimacs", "queue"),
          Set.of("solver"),
          Set.of("preprocess", "decomposition"),
          Set.of("contender"),
          Set.of("listing"),
          Set.of("hashing", "exact", "sampling"),
          Set.of("descent"),
          Set.of("strategy"),
          Set.of("questions"),
          Set.of("console"),
          Set.of("output", "spark"),
          Set.of("files"),
          Set.of("journal"),
          Set.of("sweep"),
          Set.of("report"),
          Set.of("cli", "api"));

  /** The subpackages of sampling, from the bottom up; its own classes come last. */
  private static final List<String> SAMPLING =
      List.of(".relaxation", ".bound", ".trials", ".search", "");

  /** The values that the API and the inside share. */
  private static final Set<String> FORMULA = Set.of("Formula", "DimacsException");

  @Test
  void eachPartUsesOnlyThoseBelowIt() {
    Set<String> seen = new TreeSet<>();
    Set<String> upward = new TreeSet<>();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.roundmc")) {
      if (!isOurs(type)) {
        continue;
      }
      seen.add(part(type));
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass().getBaseComponentType();
        if (isOurs(used) && !mayUse(type, used)) {
          upward.add(type.getName() + " uses " + used.getName());
        }
      }
    }
    assertEquals(Set.of(), upward);
    assertTrue(seen.containsAll(List.of("solver", "sweep", "console", "cli")), seen.toString());
  }

  private static boolean mayUse(JavaClass type, JavaClass used) {
    if (!part(used).equals(part(type))) {
      return level(used) < level(type);
    }
    return !part(type).equals("sampling") || levelInSampling(used) <= levelInSampling(type);
  }

  private static int levelInSampling(JavaClass type) {
    int level = SAMPLING.indexOf(type.getPackageName().replace(INTERNAL + "sampling", ""));
    assertTrue(level >= 0, type.getName() + " has no place in the order");
    return level;
  }

  private static boolean isOurs(JavaClass type) {
    return type.getName().startsWith("org.roundmc.")
        && !type.getName().startsWith("org.roundmc.shaded.");
  }

  private static int level(JavaClass type) {
    return IntStream.range(0, ORDER.size())
        .filter(line -> ORDER.get(line).contains(part(type)))
        .findAny()
        .orElseThrow(() -> new AssertionError(type.getName() + " has no place in the order"));
  }

  private static String part(JavaClass type) {
    String name = type.getName();
    if (name.startsWith(INTERNAL)) {
      return name.substring(INTERNAL.length()).split("[.]")[0];
    }
    return FORMULA.contains(name.split("[.$]")[2]) ? "formula" : "api";
  }
}
