/** Patterns as automata without ε-transitions or assertions, over a small alphabet. */
package dev.petrol.regex.automaton;
