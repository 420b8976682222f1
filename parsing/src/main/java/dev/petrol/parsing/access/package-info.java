/** Converts between parsers and nodes, for the analyses and the other modules. */
package dev.petrol.parsing.access;
