package dev.petrol.cfg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.petrol.parsing.result.Result;
import java.io.IOException;
import java.io.PipedWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class OutputStreamingTest {
  private static final String INPUT = "a<".repeat(50_000);

  private final CompiledGrammar grammar = Ixml.compile("s: letter*. letter: ['a<'].");
  private final Result<Tree> result = grammar.parse(INPUT);

  /** Fails on a chunk of 40,000 characters or more, a small fraction of the output. */
  private static final class ChunkLimitWriter extends StringWriter {
    @Override
    public void write(String chunk) {
      assertTrue(chunk.length() < 40_000);
      super.write(chunk);
    }
  }

  @Test
  void streamsXmlAndOutlineInChunks() throws IOException {
    ChunkLimitWriter xml = new ChunkLimitWriter();
    grammar.document(result).writeTo(xml);
    assertEquals(grammar.toXml(INPUT), xml.toString());
    ChunkLimitWriter outline = new ChunkLimitWriter();
    result.orThrow().writeOutline(outline);
    assertEquals("s" + "\n  letter \"a\"\n  letter \"<\"".repeat(50_000), outline.toString());
  }

  @Test
  void propagatesIoException() {
    assertThrows(IOException.class, () -> grammar.document(result).writeTo(new PipedWriter()));
    assertThrows(IOException.class, () -> result.orThrow().writeOutline(new PipedWriter()));
  }
}
