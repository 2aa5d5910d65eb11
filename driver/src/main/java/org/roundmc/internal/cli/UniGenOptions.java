package org.roundmc.internal.cli;

import java.util.List;

/** The options of UniGen 2.5 to 3.0 that {@code sample} lacks, for scripts written for them. */
final class UniGenOptions extends StandIn {
  /** Its default. */
  static final int SAMPLES = 500;

  /** No {@code --kappa} asks for a tolerance below 6, and our samples are always independent. */
  private static final List<String> TUNING =
      List.of(
          "--kappa",
          "--multisample",
          "--arjun",
          "--sparse",
          "--reusemodels",
          "--simplify",
          "--velimratio",
          "--verbanbcls",
          "--verbsamplercls");

  private final Value file;

  UniGenOptions(Options options) {
    super("UniGen", options);
    file = options.option("--sampleout", "FILE", "Write the samples, and nothing else, there.");
    for (String name : TUNING) {
      addTuning(options.hidden(name));
    }
  }

  boolean hasFile() {
    return !file.text("").isEmpty();
  }

  /** The option that stands for {@code --output}. */
  Value file(Value output) {
    if (output.isGiven()) {
      throw file.refusal("is a second file, beside that of --output");
    }
    return file;
  }
}
