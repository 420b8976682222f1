/**
 * The compiler of the tabled handler. Nodes are lowered to routines of {@code Code}, which are
 * rewritten and then flattened into the states of a {@code Program}.
 *
 * <p>A <i>column</i> is the parse table for one class of symbols. A <i>fork</i> is a choice between
 * states, and a <i>query</i> is a routine that is run only as a lookahead. An <i>event</i> is a
 * state that runs actions. Code is <i>eager</i> if a bind, a filter or an operation needs its
 * value.
 */
package dev.petrol.parsing.engine.compile;
