package dev.petrol.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.petrol.examples.LikeliestParse.Parse;
import dev.petrol.examples.LikeliestParse.Production;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

class LikeliestParseTest {
  private static LikeliestParse createParser(double verbAttachmentProbability) {
    return new LikeliestParse(
        List.of(
            new Production("VP", "saw NP", 1 - verbAttachmentProbability),
            new Production("VP", "VP PP", verbAttachmentProbability),
            new Production("NP", "NP PP", 0.25),
            new Production("NP", "owls", 0.5),
            new Production("NP", "lamps", 0.25),
            new Production("PP", "with NP", 1)));
  }

  @Test
  void weightsDeterminePhraseAttachment() {
    assertEquals(
        Option.some(new Parse("((saw owls) (with lamps))", 0.5 * 0.5 * 0.5 * 0.25)),
        createParser(0.5).parse("VP", "saw owls with lamps"));
    assertEquals(
        Option.some(new Parse("(saw (owls (with lamps)))", 0.875 * 0.25 * 0.5 * 0.25)),
        createParser(0.125).parse("VP", "saw owls with lamps"));
    assertEquals(Option.none(), createParser(0.5).parse("VP", "saw owls with"));
  }

  @Test
  void findsBestAmongCatalanNumberOfTrees() {
    assertEquals(
        Option.some(
            new Parse(
                "(".repeat(30) + "(saw owls)" + " (with owls))".repeat(30), Math.pow(0.25, 31))),
        createParser(0.5).parse("VP", "saw owls" + " with owls".repeat(30)));
  }
}
