package dev.petrol.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.petrol.parsing.result.ParseException;
import dev.petrol.testing.Corpus;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  private static final JsonDeserializer<Number> AS_DOUBLE =
      new JsonDeserializer<>() {
        @Override
        public Number deserialize(JsonParser parser, DeserializationContext context)
            throws IOException {
          return Double.valueOf(parser.getText());
        }
      };
  private static final ObjectMapper JACKSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .registerModule(new SimpleModule().addDeserializer(Number.class, AS_DOUBLE));

  @ParameterizedTest
  @ValueSource(strings = {"canada.json", "citm_catalog.json"})
  void equalsJacksonOnTheCorpus(String name) throws IOException {
    String text = Corpus.readText("json/" + name);
    assertEquals(JACKSON.readValue(text, Object.class), Json.parse(text));
  }

  @Property(seed = "8259", tries = 500)
  void equalsJacksonOnGeneratedDocuments(@ForAll long seed) throws IOException {
    String text = generateDocument(new Random(seed), 4);
    assertEquals(
        JACKSON.readValue(text, Object.class), Json.DOCUMENT.parse(text).uniqueOrThrow(), text);
  }

  @Property(seed = "8260", tries = 2000)
  void acceptsMutatedDocumentOnlyIfJacksonDoes(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(generateDocument(random, 2));
    int index = random.nextInt(text.length());
    text.replace(
        index,
        index + random.nextInt(2),
        pickRandom(random, "", ",", ":", "\"", "\\", "0", "-", ".", "e", "]", "}", "\n", " "));
    assertEquals(
        isAcceptedByJackson(text.toString()),
        Json.DOCUMENT.accepts(text.toString()),
        text.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        "01",
        "-",
        "+1",
        "1.",
        ".5",
        "1e",
        "1e+",
        "0x1",
        "NaN",
        "1 2",
        "tru",
        "True",
        "[1,]",
        "[,1]",
        "[1 2]",
        "[",
        "{\"a\"}",
        "{\"a\":1,}",
        "{a:1}",
        "{1:1}",
        "'a'",
        "\"a",
        "\"\t\"",
        "\"\\x\"",
        "\"\\u12g4\"",
        "\f1",
        "\uFEFF1",
        "1//",
        "١"
      })
  void rejectsInvalidJson(String text) {
    assertFalse(Json.DOCUMENT.accepts(text));
    assertThrows(ParseException.class, () -> Json.parse(text));
  }

  @Test
  void reportsErrorPosition() {
    assertEquals(
        """
        2:7: unexpected "2"; expected ":" (in value)
          "b" 2}
              ^\
        """,
        assertThrows(ParseException.class, () -> Json.parse("{\"a\": 1,\n  \"b\" 2}"))
            .getMessage());
  }

  @Test
  void preservesMemberOrderAndKeepsLastDuplicate() {
    assertEquals("{z=3.0, a=null}", Json.parse("{\"z\":1,\"a\":null,\"z\":3}").toString());
    assertEquals(Map.of(), Json.parse("{ }"));
    assertNull(Json.parse("null"));
  }

  @Test
  void parsesArraysNestedMillionDeep() {
    Object value = Json.parse("[".repeat(1_000_000) + "]".repeat(1_000_000));
    int depth = 1;
    for (; !((List<?>) value).isEmpty(); depth++) {
      value = ((List<?>) value).get(0);
    }
    assertEquals(1_000_000, depth);
  }

  @Property(seed = "754", tries = 200)
  void numbersEqualParseDoubleNearRoundingTies(@ForAll long seed) {
    Random random = new Random(seed);
    for (int i = 0; i < 200; i++) {
      double lowerBound = Math.scalb(1 + random.nextDouble(), random.nextInt(-10, 62));
      BigDecimal tie = new BigDecimal(lowerBound).add(new BigDecimal(Math.ulp(lowerBound) / 2));
      String nearTie = tie.round(new MathContext(random.nextInt(15, 21))).toPlainString();
      for (String text : List.of(nearTie, "-" + nearTie, generateNumber(random))) {
        assertEquals(Double.parseDouble(text), JsonScalars.parseNumber(text), text);
      }
    }
  }

  private static boolean isAcceptedByJackson(String text) {
    try {
      JACKSON.readValue(text, Object.class);
      return true;
    } catch (JsonProcessingException rejected) {
      return false;
    }
  }

  private static String generateDocument(Random random, int depth) {
    String value =
        switch (random.nextInt(depth == 0 ? 3 : 7)) {
          case 0 -> pickRandom(random, "true", "false", "null");
          case 1 -> generateNumber(random);
          case 2 -> generateString(random);
          default -> generateContainer(random, depth - 1);
        };
    return generateWhitespace(random) + value + generateWhitespace(random);
  }

  private static String generateContainer(Random random, int depth) {
    boolean object = random.nextBoolean();
    var items =
        new StringJoiner(
            ",", (object ? "{" : "[") + generateWhitespace(random), object ? "}" : "]");
    for (int i = random.nextInt(4); i > 0; i--) {
      items.add(
          (object ? generateString(random) + generateWhitespace(random) + ":" : "")
              + generateDocument(random, depth));
    }
    return items.toString();
  }

  private static String generateNumber(Random random) {
    return pickRandom(random, "", "-")
        + pickRandom(random, "0", generateDigits(random))
        + pickRandom(random, "", ".0", "." + generateDigits(random), ".00" + generateDigits(random))
        + pickRandom(random, "", "", "", "e5", "E-07", "e+400");
  }

  private static String generateDigits(Random random) {
    return Long.toString(random.nextLong() >>> random.nextInt(1, 64));
  }

  private static String generateString(Random random) {
    StringBuilder text = new StringBuilder("\"");
    for (int i = random.nextInt(4); i > 0; i--) {
      text.append(
          pickRandom(
              random,
              "a",
              "u",
              " ",
              "é",
              "😀",
              "\u007f",
              "\\\"",
              "\\\\",
              "\\/",
              "\\b\\f",
              "\\n\\r\\t",
              "\\u00Ff",
              "\\ud83d"));
    }
    return text + "\"";
  }

  private static String generateWhitespace(Random random) {
    return pickRandom(random, "", "", " ", "\r\n\t");
  }

  private static String pickRandom(Random random, String... options) {
    return options[random.nextInt(options.length)];
  }
}
