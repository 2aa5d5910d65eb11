package org.roundmc.internal.cli;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares a command's options to picocli. Annotations would say the same, but reading them takes
 * as long as all the rest of a small count.
 */
final class Options {
  private final CommandSpec spec;

  Options(Object command) {
    // Wrapped without inspection, so that picocli does not look for annotations.
    spec = CommandSpec.wrapWithoutInspection(command).interpolateVariables(false);
    spec.usageMessage().abbreviateSynopsis(true).sortOptions(false);
  }

  CommandSpec spec() {
    return spec;
  }

  /** An option with no value. */
  Value flag(String name, String description) {
    return add(OptionSpec.builder(name).type(boolean.class).description(description));
  }

  Value option(String name, String label, String description) {
    return add(withValue(name).paramLabel(label).description(description));
  }

  Value option(String shortName, String name, String label, String description) {
    return add(withValue(shortName, name).paramLabel(label).description(description));
  }

  /** An option that may be given many times. */
  Value repeated(String name, String label, String description) {
    OptionSpec.Builder many =
        OptionSpec.builder(name).type(List.class).auxiliaryTypes(String.class);
    return add(many.paramLabel(label).description(description));
  }

  /** An option with a value, left out of the help. */
  Value hidden(String name) {
    return add(withValue(name).hidden(true));
  }

  /** The one argument that has no name. */
  Value parameter(String label, boolean required, String description) {
    PositionalParamSpec parameter =
        PositionalParamSpec.builder()
            .index("0")
            .arity(required ? "1" : "0..1")
            .required(required)
            .type(String.class)
            .paramLabel(label)
            .description(description)
            .build();
    spec.addPositional(parameter);
    return new Value(label, parameter);
  }

  private static OptionSpec.Builder withValue(String... names) {
    return OptionSpec.builder(names).type(String.class);
  }

  private Value add(OptionSpec.Builder builder) {
    OptionSpec option = builder.build();
    spec.addOption(option);
    return new Value(option.longestName(), option);
  }
}
