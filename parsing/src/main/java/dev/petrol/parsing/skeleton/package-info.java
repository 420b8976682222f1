/**
 * A parser's grammar in a binary normal form, and the nullability, lengths and cycles that follow
 * from it.
 */
package dev.petrol.parsing.skeleton;
