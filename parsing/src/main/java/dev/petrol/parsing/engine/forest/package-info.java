/**
 * The implementation of {@link dev.petrol.parsing.result.Forest}, over a chart of the whole input.
 */
package dev.petrol.parsing.engine.forest;
