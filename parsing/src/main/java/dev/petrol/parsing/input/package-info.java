/** Parser inputs, and positions and spans in them. */
package dev.petrol.parsing.input;
