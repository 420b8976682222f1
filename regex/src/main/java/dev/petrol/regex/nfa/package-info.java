/** A pattern as a graph whose paths are its parse trees. */
package dev.petrol.regex.nfa;
