package dev.petrol.benchmarks.languages;

/** Generates an indented XML catalogue with records, mixed content, comments and CDATA. */
final class XmlTextGenerator extends RandomTextGenerator {
  XmlTextGenerator(long seed) {
    super(seed);
  }

  String generateText(int size) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- A catalogue -->\n<catalogue>\n"
        + fillToSize(size, () -> generateLine("  ", 4))
        + "</catalogue>\n";
  }

  private String generateLine(String indent, int depth) {
    String node =
        switch (nextInt(depth == 0 ? 13 : 20)) {
          case 0 -> "<!-- " + generateWords(8) + includeRandomly(30, " - <b> ") + " -->";
          case 1 ->
              generateElement(
                  "<![CDATA[if (a[i] < "
                      + generateWord()
                      + " && b[c[0]]) "
                      + generateWords(6)
                      + "]]>");
          case 2, 3 -> "<" + generateWord() + generateAttributes() + chooseOne("/>", " />");
          case 4, 5 ->
              generateElement(
                  generateCharacterData()
                      + " "
                      + generateElement(generateCharacterData())
                      + " "
                      + generateCharacterData());
          case 6, 7, 8 -> generateElement(generateNumber());
          case 9, 10, 11, 12 -> generateElement(generateCharacterData());
          default ->
              generateElement(
                  "\n"
                      + joinRepeated(1, 5, "", () -> generateLine(indent + "  ", depth - 1))
                      + indent);
        };
    return indent + node + "\n";
  }

  private String generateElement(String content) {
    String name = includeRandomly(10, "dc:") + generateWord();
    return "<" + name + generateAttributes() + ">" + content + "</" + name + ">";
  }

  private String generateAttributes() {
    return includeRandomly(40, " id=\"" + generateInteger() + '"')
        + includeRandomly(20, " xml:lang='" + chooseOne("en", "fr", "de") + "'")
        + includeRandomly(20, " " + generateWord() + "=\"" + generateCharacterData() + '"');
  }

  private String generateCharacterData() {
    return generateWords(6)
        + includeRandomly(
            20, chooseOne(" &amp; ", " &lt; ", "&#233;", "&#x2014;", " é ") + generateWords(3));
  }
}
