/**
 * General parsing: data-dependent GLL, for the choices that the machine does not decide, and for
 * counts, forests and traces. A <i>thread</i> is one branch of such a parse. A <i>GLL
 * invocation</i> lasts from an undecided choice until one thread remains.
 */
package dev.petrol.parsing.engine.gll;
