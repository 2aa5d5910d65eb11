package org.roundmc.internal.console;

/** The version of this build. */
public final class Version {
  /** The POM's, which {@code ReleaseIT} holds. Reading it from a resource would slow each start. */
  public static final String NUMBER = "1.0.0";

  private Version() {}
}
