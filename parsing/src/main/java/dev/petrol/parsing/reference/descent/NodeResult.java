package dev.petrol.parsing.reference.descent;

import dev.petrol.parsing.ir.EffectKey;
import dev.petrol.parsing.run.HandlerStack;
import org.jspecify.annotations.Nullable;

/**
 * The result of a node on one branch. The handlers' states are returned with the value, so
 * backtracking undoes them in any row.
 *
 * @param value the node's value, possibly delayed; after an abort, the handler's result
 * @param handlers the enclosing handlers, with their states on exit from the node
 * @param aborted the effect whose nearest handler has aborted, or null
 */
record NodeResult(@Nullable Object value, HandlerStack handlers, @Nullable EffectKey aborted) {}
