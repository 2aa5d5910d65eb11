package org.roundmc.internal.contender;

/** The settings rule out every method that could count this formula. The message is for a user. */
public final class UncountableException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public UncountableException(String message) {
    super(message);
  }
}
