package org.roundmc.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the completion script for bash and zsh. The build runs it for the release archive. */
public final class Completion {
  private Completion() {}

  public static void main(String[] args) throws Exception {
    // With no command named, the options are those of count.
    CommandLine roundmc = Main.parser("count").setCommandName("roundmc");
    for (String name : List.of("count", "sample", "marginals", "preprocess", "sweep", "report")) {
      roundmc.addSubcommand(name, Main.parser(name).setCommandName(name));
    }
    Files.writeString(Path.of(args[0]), AutoComplete.bash("roundmc", roundmc));
  }
}
