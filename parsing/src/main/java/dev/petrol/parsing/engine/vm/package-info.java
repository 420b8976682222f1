/**
 * The machine that runs a program. It is deterministic wherever lookahead decides. At any other
 * choice it searches depth first for the preferred tree, and it hands the choices that the search
 * cannot take to a {@link dev.petrol.parsing.engine.vm.GeneralParser}.
 */
package dev.petrol.parsing.engine.vm;
