package dev.petrol.cli;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

/** The base class of command tests: paths of the bundled grammars, and a temporary directory. */
abstract class CommandTest {
  static final String ARITHMETIC = "examples/grammars/arithmetic.abnf";
  static final String AMBIGUOUS = "examples/grammars/ambiguous.abnf";
  static final String VERSION = "examples/grammars/version.abnf";
  static final String DATE = "examples/grammars/date.ixml";

  @TempDir Path tempDirectory;

  Path writeFile(String name, String text) throws IOException {
    return writeFile(name, text, "UTF-8");
  }

  Path writeFile(String name, String text, String encoding) throws IOException {
    return Files.writeString(tempDirectory.resolve(name), text, Charset.forName(encoding));
  }

  Path writeAbnf(String... rules) throws IOException {
    return writeFile("grammar.abnf", String.join("\n", rules) + "\n");
  }

  static Element parseXml(String text) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(text)))
        .getDocumentElement();
  }
}
