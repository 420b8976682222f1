/** ANTLR's lexer: its rules as an NFA with calls, run as a lazy DFA. */
package dev.petrol.antlr.lexer;
