package dev.petrol.cli.grammar;

import dev.petrol.parsing.input.Source;

/** The decoded text of one grammar file. */
record GrammarText(String name, Source source) {}
