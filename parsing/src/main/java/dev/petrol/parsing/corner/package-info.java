/** The left-corner transform, on a parser's nodes. */
package dev.petrol.parsing.corner;
