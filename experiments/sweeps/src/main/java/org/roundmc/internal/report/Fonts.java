package org.roundmc.internal.report;

import java.awt.Font;
import java.awt.font.FontRenderContext;

/** Charts measure their text, which Java cannot do on a bare server or in a slim container. */
final class Fonts {
  private Fonts() {}

  static boolean available() {
    // With a DISPLAY that leads nowhere, as after ssh, AWT would fail for lack of a screen.
    System.setProperty("java.awt.headless", "true");
    try {
      Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
      return font.getStringBounds("0", new FontRenderContext(null, true, true)).getWidth() > 0;
    } catch (LinkageError | InternalError | RuntimeException e) {
      return false;
    }
  }
}
