/** The stack machine that computes the values of a parse. */
package dev.petrol.parsing.engine.value;
