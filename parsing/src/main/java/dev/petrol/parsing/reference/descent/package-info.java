/**
 * The backtracking and committed handlers, which translate a parser into a {@code Free} program.
 */
package dev.petrol.parsing.reference.descent;
