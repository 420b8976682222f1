package dev.petrol.benchmarks;

import dev.petrol.benchmarks.corpus.BenchmarkCorpus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.w3c.dom.Element;

/** Times a whole process, from JVM startup to printing the XML of the Oberon module ORP. */
@State(Scope.Benchmark)
public class WholeProcessBenchmark {
  private static final String JAVA_HOME = System.getProperty("java.home");
  private static final String JAVA = Path.of(JAVA_HOME, "bin", "java").toString();

  /** How Petrol is started. The launchers add JVM options; the jar has none. */
  @Param({"checkout", "archive", "jar"})
  public String launcher = "";

  private final List<String> petrol = new ArrayList<>();
  private final List<String> blitz = new ArrayList<>();

  @Setup
  public void verifyEqualOutput() throws Exception {
    String grammar =
        BenchmarkCorpus.resolvePath("ixml/samples/Oberon/Grammars/Oberon.ixml").toString();
    String module =
        BenchmarkCorpus.resolvePath("ixml/samples/Oberon/Project-Oberon-2013-materials/ORP.Mod.txt")
            .toString();
    petrol.addAll(
        switch (launcher) {
          case "checkout" -> List.of("./petrol");
          case "archive" -> List.of("benchmarks/target/bench/unpacked/bin/petrol");
          default -> List.of(JAVA, "-jar", "cli/target/petrol.jar");
        });
    petrol.addAll(List.of("parse", grammar, module, "--start", "module"));
    petrol.addAll(List.of("--format", "xml", "--encoding", "UTF-8", "--ambiguity", "error"));
    blitz.addAll(
        List.of(JAVA, "-jar", "benchmarks/target/bench/markup-blitz.jar", grammar, module));
    if (!parseRootElement(petrol()).isEqualNode(parseRootElement(markupBlitz()))) {
      throw new IllegalStateException("Petrol and Markup Blitz print different XML");
    }
  }

  @Benchmark
  public byte[] petrol() throws IOException, InterruptedException {
    return runProcess(petrol);
  }

  @Benchmark
  public byte[] markupBlitz() throws IOException, InterruptedException {
    return runProcess(blitz);
  }

  private static byte[] runProcess(List<String> command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(Redirect.INHERIT);
    builder.environment().put("JAVA_HOME", JAVA_HOME);
    Process process = builder.start();
    byte[] output = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " exited with code " + process.exitValue());
    }
    return output;
  }

  private static Element parseRootElement(byte[] xml) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(xml))
        .getDocumentElement();
  }
}
