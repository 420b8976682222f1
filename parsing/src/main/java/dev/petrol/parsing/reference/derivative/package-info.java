/**
 * The derivative handler, after Danielsson's total parser combinators. It reads one symbol at a
 * time.
 */
package dev.petrol.parsing.reference.derivative;
