package dev.petrol.cli.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Objects;

/**
 * The HTML template of a report, with an inline style sheet and script. Its content security policy
 * allows only those two and no fetches. The script only adds highlighting; a page is readable
 * without it.
 */
final class PageTemplate {
  private PageTemplate() {}

  /** Uses the resources {@code page.css}, {@code kind.css} and {@code kind.js}. */
  static String renderPage(String kind, String title, Markup header, Markup main) {
    String style = readResource("page.css") + readResource(kind + ".css");
    String script = readResource(kind + ".js");
    return """
    <!DOCTYPE html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" \
    content="default-src 'none'; style-src '%s'; script-src '%s'">
    %s
    <style>%s</style>
    </head>
    <body>
    %s
    <main>%s</main>
    <script>%s</script>
    </body>
    </html>
    """
        .formatted(
            computeHash(style),
            computeHash(script),
            new Markup().writeElement("title", title),
            style,
            header,
            main,
            script);
  }

  /**
   * Reads a resource with line endings normalised to LF, as a browser does before it hashes the
   * text.
   */
  private static String readResource(String name) {
    try (InputStream in =
        Objects.requireNonNull(PageTemplate.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String computeHash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("the required digest algorithm SHA-256 is unavailable", e);
    }
  }
}
