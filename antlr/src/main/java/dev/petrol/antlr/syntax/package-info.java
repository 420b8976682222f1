/** ANTLR syntax: parses and links {@code .g4} files into one {@link AntlrDefinition}. */
package dev.petrol.antlr.syntax;
