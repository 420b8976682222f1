package dev.petrol.effects.verify;

/**
 * Marks an exception that signals that a program stopped without an answer, for example at a limit.
 * A check treats that branch as unknown, with the exception's message as the reason.
 */
public interface Inconclusive {}
