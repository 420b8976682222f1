package dev.petrol.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks that all packages are acyclic, and that those of the parsing module are layered. */
class PackageDependenciesTest {
  private static final String PARSING = "dev.petrol.parsing";

  /**
   * The layers of the parsing module, lowest first, as ArchUnit package patterns relative to {@link
   * #PARSING}. A slice may depend only on itself and on the slices of lower layers.
   */
  private static final List<List<String>> PARSING_LAYERS =
      List.of(
          List.of(".registry", ".input"),
          List.of(".text"),
          List.of(".result"),
          List.of(".support"),
          List.of(".ir"),
          List.of(".run"),
          List.of(".facts"),
          List.of(".reference.descent", ".reference.derivative", ".engine..", ".skeleton"),
          List.of("", ".corner"),
          List.of(".access", ".report", ".trace"),
          List.of(".certificate"),
          List.of(".analysis"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.petrol");

  @Test
  void packagesAreAcyclic() {
    slices().matching("dev.petrol.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void parsingPackagesDependOnlyOnLowerLayers() {
    List<String> higherPackages = new ArrayList<>();
    for (int index = PARSING_LAYERS.size() - 1; index >= 0; index--) {
      List<String> layer = PARSING_LAYERS.get(index).stream().map(PARSING::concat).toList();
      higherPackages.addAll(layer);
      for (String slice : layer) {
        String[] forbidden =
            higherPackages.stream().filter(other -> !other.equals(slice)).toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(slice)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .check(CLASSES);
      }
    }
  }

  @Test
  void everyParsingPackageHasALayer() {
    String[] layered =
        PARSING_LAYERS.stream().flatMap(List::stream).map(PARSING::concat).toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(PARSING + "..")
        .should()
        .resideInAnyPackage(layered)
        .check(CLASSES);
  }

  /** Fails if a new module is missing from the dependencies in this module's POM. */
  @Test
  void everyModuleIsImported() throws IOException {
    List<Path> sourceRoots;
    try (Stream<Path> modules = Files.list(Path.of(System.getProperty("petrol.root")))) {
      sourceRoots =
          modules
              .map(module -> module.resolve("src/main/java"))
              .filter(Files::isDirectory)
              .toList();
    }
    assertFalse(sourceRoots.isEmpty(), "no module has src/main/java");
    for (Path sourceRoot : sourceRoots) {
      assertTrue(
          CLASSES.stream()
              .anyMatch(
                  type ->
                      Files.exists(sourceRoot.resolve(type.getName().replace('.', '/') + ".java"))),
          "no class was imported from " + sourceRoot);
    }
  }
}
