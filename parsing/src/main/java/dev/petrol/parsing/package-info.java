/**
 * Typed parser combinators. Start from the factories of {@link dev.petrol.parsing.Parsers}, combine
 * with the methods of {@link dev.petrol.parsing.Parser}, and run with its {@code parse}.
 */
package dev.petrol.parsing;
