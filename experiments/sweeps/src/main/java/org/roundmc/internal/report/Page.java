package org.roundmc.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.roundmc.internal.console.Messages;

/** report.html and the files beside it. Whatever is handed in is escaped: none of it is markup. */
final class Page {
  static final String FILE = "report.html";
  private static final int MOST_ROWS = 2000;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final Map<String, String> files = new LinkedHashMap<>();

  Page(String title) {
    this.title = title;
    element("h1", "", title);
  }

  void heading(String text) {
    element("h2", "", text);
  }

  void paragraph(String text) {
    element("p", "", text);
  }

  void warning(String text) {
    element("p", " class=\"warning\"", text);
  }

  /** Shows a table unless it is empty. Its file is written either way, so that none goes stale. */
  void table(Sheet sheet) {
    files.put(sheet.file(), sheet.csv());
    if (sheet.size() == 0) {
      return;
    }
    String[] classes = new String[sheet.header().size()];
    body.append("<div class=\"table\"><table>\n<thead><tr>");
    for (int column = 0; column < classes.length; column++) {
      classes[column] = sheet.isNumeric(column) ? " class=\"number\"" : "";
      element("th", classes[column], sheet.header().get(column));
    }
    body.append("</tr></thead>\n<tbody>\n");
    for (int row = 0; row < Math.min(sheet.size(), MOST_ROWS); row++) {
      List<String> cells = sheet.shown(row);
      body.append("<tr>");
      for (int column = 0; column < classes.length; column++) {
        element("td", classes[column], cells.get(column).isEmpty() ? "–" : cells.get(column));
      }
      body.append("</tr>\n");
    }
    body.append("</tbody></table></div>\n");
    String cut = sheet.size() > MOST_ROWS ? "The first " + MOST_ROWS + " rows of " : "";
    element("p", " class=\"file\"", cut + sheet.file());
  }

  /** A long table, closed until the reader opens it. */
  void foldedTable(String label, Sheet sheet) {
    body.append("<details>");
    element("summary", "", label + " (" + sheet.size() + ")");
    table(sheet);
    body.append("</details>\n");
  }

  void plots(List<Plot> plots) {
    body.append("<div class=\"plots\">\n");
    for (Plot plot : plots) {
      files.put(plot.file(), plot.svg());
      body.append("<figure><img alt=\"")
          .append(escape(plot.caption()))
          .append("\" src=\"data:image/svg+xml;base64,")
          .append(Base64.getEncoder().encodeToString(plot.svg().getBytes(UTF_8)))
          .append("\"><figcaption>")
          .append(escape(plot.caption() + " "));
      element("span", " class=\"file\"", plot.file());
      body.append("</figcaption></figure>\n");
    }
    body.append("</div>\n");
  }

  /** The text of each file, by its name. */
  Map<String, String> files() {
    Map<String, String> all = new LinkedHashMap<>(files);
    all.put(
        FILE,
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <title>%s</title>
        <style>
        %s</style>
        </head>
        <body>
        %s</body>
        </html>
        """
            .formatted(escape(title), style(), body));
    return all;
  }

  private void element(String tag, String attributes, String text) {
    body.append('<').append(tag).append(attributes).append('>');
    body.append(escape(text)).append("</").append(tag).append('>');
  }

  private static String escape(String text) {
    return Messages.printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String style() {
    try (InputStream in = Page.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
