package dev.petrol.parsing.result;

/**
 * One alternative of a rule, applied to one span of the input.
 *
 * @param rule the rule's name
 * @param alternative the index in the rule's outermost choice, from 0; 0 if it has no choice
 * @param start the start offset of the span
 * @param end the end offset of the span
 */
public record Branch(String rule, int alternative, int start, int end) {}
