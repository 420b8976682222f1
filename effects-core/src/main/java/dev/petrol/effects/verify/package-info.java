/**
 * Checks of effectful programs: weakest preconditions and refinement ({@link
 * dev.petrol.effects.verify.Wp}), and termination by {@link dev.petrol.effects.verify.Fuel} or by a
 * {@link dev.petrol.effects.verify.Variant}, or as a contract ({@link
 * dev.petrol.effects.verify.SizeChange}). A check runs the program on given inputs; it proves
 * nothing about others.
 */
package dev.petrol.effects.verify;
