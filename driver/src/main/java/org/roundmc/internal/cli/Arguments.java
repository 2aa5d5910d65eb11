package org.roundmc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Parses a command line, and names the argument that is wrong. picocli takes the value of an
 * unknown option for the file, and then complains of the real file.
 */
final class Arguments {
  private Arguments() {}

  static ParseResult parse(CommandLine line, String[] args) {
    try {
      return line.parseArgs(args);
    } catch (UnmatchedArgumentException | MissingParameterException e) {
      String cause = findMistake(line.getCommandSpec(), args);
      throw cause.isEmpty() ? e : new ParameterException(line, cause, e);
    }
  }

  /** An argument without its {@code =VALUE}. */
  static String optionName(String argument) {
    int equals = argument.indexOf('=');
    return equals < 0 ? argument : argument.substring(0, equals);
  }

  static List<String> optionsStartingWith(CommandSpec command, String start) {
    List<String> names = new ArrayList<>();
    for (OptionSpec option : command.options()) {
      if (option.longestName().startsWith(start)) {
        names.add(option.longestName());
      }
    }
    return names;
  }

  /** Empty if picocli's own message will do. */
  private static String findMistake(CommandSpec command, String[] args) {
    List<String> files = new ArrayList<>();
    boolean optionsEnded = false;
    for (int i = 0; i < args.length; i++) {
      String name = optionName(args[i]);
      OptionSpec option = command.optionsMap().get(name);
      if (optionsEnded || name.length() < 2 || !isDash(name.charAt(0))) {
        files.add("'" + args[i] + "'");
      } else if (args[i].equals("--")) {
        optionsEnded = true;
      } else if (option != null) {
        if (name.equals(args[i]) && option.arity().min() > 0 && isValue(command, args, i + 1)) {
          i++;
        }
      } else if (!isJoinedToNumber(command, name)) {
        return "unknown option '" + name + "'" + suggestion(command, name);
      }
    }
    boolean takesOne =
        command.positionalParameters().size() == 1
            && !command.positionalParameters().get(0).isMultiValue();
    return takesOne && files.size() > 1
        ? "expected one "
            + command.positionalParameters().get(0).paramLabel()
            + ", but found "
            + String.join(" and ", files)
        : "";
  }

  private static boolean isValue(CommandSpec command, String[] args, int at) {
    return at < args.length && !command.optionsMap().containsKey(optionName(args[at]));
  }

  /** As in {@code -e0.1}. */
  private static boolean isJoinedToNumber(CommandSpec command, String name) {
    return command.optionsMap().containsKey(name.substring(0, 2))
        && name.substring(2).matches("[-+.]?[0-9].*");
  }

  private static String suggestion(CommandSpec command, String name) {
    List<String> meant = optionsStartingWith(command, name.replaceFirst("^\\p{Pd}+", "--"));
    return meant.size() == 1 ? "; did you mean " + meant.get(0) + "?" : "";
  }

  /** Word processors turn two hyphens into a dash. */
  private static boolean isDash(char c) {
    return Character.getType(c) == Character.DASH_PUNCTUATION;
  }
}
