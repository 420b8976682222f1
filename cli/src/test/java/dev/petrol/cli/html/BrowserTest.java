package dev.petrol.cli.html;

import static dev.petrol.cli.html.PageFixtures.MARKUP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.petrol.cfg.Abnf;
import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Loads pages in Chromium, where probe.js measures them, clicks on them and reports the results.
 */
class BrowserTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Returns the measurements of each page, keyed by its name and then by "light" or "dark". */
  private static JsonNode probePages(Map<String, String> pages)
      throws IOException, InterruptedException {
    Path directory =
        Files.createTempDirectory(Corpus.getCheckoutRoot().resolve("cli/target"), "browser");
    try (InputStream script = BrowserTest.class.getResourceAsStream("probe.js")) {
      Files.copy(script, directory.resolve("probe.js"));
    }
    Files.writeString(
        directory.resolve("pages.js"), "const pages = " + JSON.writeValueAsString(pages));
    Path page = directory.resolve("probe.html");
    Files.writeString(
        page,
        "<!DOCTYPE html><meta charset=utf-8><body>"
            + "<script src=pages.js></script><script src=probe.js></script>");
    String document = Chromium.loadPage(page, directory);
    String measurements =
        document.substring(document.indexOf("<output>") + 8, document.indexOf("</output>"));
    return JSON.readTree(URLDecoder.decode(measurements, UTF_8));
  }

  private static void assertReadable(JsonNode page) {
    for (JsonNode measurements : page) {
      assertEquals("[]", String.valueOf(measurements.get("faults")), measurements::toString);
      assertTrue(measurements.get("leastContrast").asDouble() >= 4.5, measurements::toString);
    }
    assertTrue(page.at("/light/brightness").asDouble() > 0.8, page::toString);
    assertTrue(page.at("/dark/brightness").asDouble() < 0.1, page::toString);
  }

  @Test
  void pagesAreReadableAndInteractive() throws IOException, InterruptedException {
    String check =
        PageFixtures.renderCheckPage(
            MARKUP, Abnf.read(PageFixtures.HIDDEN_RECURSION + "odd = \"" + MARKUP + '"'));
    String words = "text = word *(1*(%x0 / CR / LF) word)\nword = 1*%x21-10FFFF";
    JsonNode measurements =
        probePages(
            Map.of(
                "check", check,
                "spoilt",
                    check.replace("id=\"rule-gap\"", "").replace("height=\"24\"", "height=\"99\""),
                "words", PageFixtures.renderParsePage(words, "😀\r\n\0" + "<b>&amp;" + "\r\n\0end"),
                "repaired", PageFixtures.renderRecoveryPage(PageFixtures.PAIRS, "a=??1;b2;c=3;"),
                "ambiguous",
                    PageFixtures.renderParsePage(PageFixtures.AMBIGUOUS, "1+2+3;45", "1+")));
    List.of("check", "words", "repaired", "ambiguous")
        .forEach(name -> assertReadable(measurements.get(name)));
    assertNotEquals("[]", measurements.at("/spoilt/light/faults").toString());

    assertEquals(
        "[\"item>gap\",\"list>gap\"]",
        measurements.at("/check/light/tracedFromLastRule").toString());
    assertEquals("end", measurements.at("/words/light/highlightOfLastRow").asText());
    assertEquals("3", measurements.at("/repaired/light/highlightOfLastRow").asText());
    assertEquals("word \"end\"", measurements.at("/words/light/rowOfLastCharacter").asText());
    assertEquals(
        "expr › number \"45\"", measurements.at("/ambiguous/dark/rowOfLastCharacter").asText());
  }

  @Test
  void theGrammarOfRfc5322IsReadable() throws IOException, InterruptedException {
    String page =
        PageFixtures.renderCheckPage("email.abnf", Abnf.read(Corpus.readText("abnf/email.abnf")));
    JsonNode measurements = probePages(Map.of("email", page)).get("email");
    assertReadable(measurements);
    assertTrue(measurements.at("/light/diagrams").asInt() > 130, measurements::toString);
  }
}
