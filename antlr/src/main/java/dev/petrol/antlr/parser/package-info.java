/** Translates ANTLR's parser rules to a parser over tokens. */
package dev.petrol.antlr.parser;
