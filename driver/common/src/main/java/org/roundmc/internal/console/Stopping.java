package org.roundmc.internal.console;

/**
 * Whether this process is being taken down. Whatever fails then, fails because of that, and is no
 * news to the user.
 */
public final class Stopping {
  private static volatile boolean begun;

  private Stopping() {}

  public static void begin() {
    begun = true;
  }

  public static boolean isUnderWay() {
    return begun || jvmIsExiting();
  }

  /** As after a signal that we do not handle, when Spark's hook stops the context under us. */
  public static boolean jvmIsExiting() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException exiting) {
      return true;
    }
  }
}
