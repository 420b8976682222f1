package dev.petrol.antlr.syntax;

import dev.petrol.parsing.input.Source;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the files that {@code import} and {@code tokenVocab} refer to. */
@FunctionalInterface
public interface GrammarLibrary {
  /** The file name extension of a grammar. */
  String GRAMMAR_EXTENSION = ".g4";

  /**
   * Returns the files named {@code fileName} that are visible from {@code referrer}, in search
   * order. One file must always be the same {@link Source} instance.
   */
  Stream<Source> findFiles(String fileName, Source referrer);

  /**
   * Returns a library that searches this one, and then calls {@code fallback} with the name of the
   * grammar, at most once per name.
   */
  default GrammarLibrary withFallback(Function<String, Optional<Source>> fallback) {
    Map<String, Optional<Source>> cache = new HashMap<>();
    return (fileName, referrer) ->
        Stream.concat(
            findFiles(fileName, referrer),
            Stream.of(fileName)
                .filter(name -> name.endsWith(GRAMMAR_EXTENSION))
                .map(name -> name.substring(0, name.length() - GRAMMAR_EXTENSION.length()))
                .flatMap(name -> cache.computeIfAbsent(name, fallback).stream()));
  }
}
