/** Static facts about a parser's nodes: nullability, FIRST sets and the lengths of matches. */
package dev.petrol.parsing.facts;
