/**
 * Prediction: the parse table of a compiled program, from FIRST and FOLLOW, and lookahead DFAs for
 * the forks that one symbol does not decide. Both are built lazily, under the cache budget. A
 * <i>column</i> is the part of the parse table for one symbol class.
 */
package dev.petrol.parsing.engine.predict;
