package org.roundmc.internal.console;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Words the lines that go to stderr, and makes users' text fit to be shown. */
public final class Messages {
  private static final char CONTROL_PICTURES = '\u2400';

  private Messages() {}

  public static String error(String text) {
    return "roundmc: error: " + oneLine(text);
  }

  public static String warning(String text) {
    return "roundmc: warning: " + oneLine(text);
  }

  /**
   * Masks control characters, so that a file's name can neither add a line nor steer a terminal.
   */
  public static String oneLine(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) || chars[i] == '\u2028' || chars[i] == '\u2029') {
        chars[i] = '?';
      }
    }
    return new String(chars);
  }

  /** Swaps control characters for their symbols, such as ␊, so that the text is one plain line. */
  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] < ' ') {
        chars[i] += CONTROL_PICTURES;
      } else if (Character.isISOControl(chars[i]) || chars[i] >= '\ufffe') {
        chars[i] = '\ufffd';
      }
    }
    return new String(chars);
  }

  /** Why a file could not be used, without its name. Some exceptions hold only the name. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    // Hadoop's servers send their stack trace along.
    return String.valueOf(e.getMessage()).split("\n\tat ", 2)[0];
  }

  public static String stopped(String cause) {
    return "roundmc: stopped by " + cause;
  }

  public static String outOfMemory() {
    // The launcher names that limit, under which a larger -Xmx would keep the JVM from starting.
    String addressSpace = System.getProperty("roundmc.addressSpace");
    String advice =
        addressSpace != null
            ? ", within a ulimit -v of " + addressSpace + " MB); raise that limit and any -Xmx"
            : "); allow more, to the job and to the heap, as in ROUNDMC_JAVA_OPTS=-Xmx16g or"
                + " spark-submit's --driver-memory and --executor-memory";
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    return error(
        "out of memory (this JVM's heap is " + heap + " MB" + advice + ", or use fewer cores");
  }
}
