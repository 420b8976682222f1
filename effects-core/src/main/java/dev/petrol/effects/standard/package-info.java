/**
 * The standard effects, each with its handlers. They use only the public {@link
 * dev.petrol.effects.Handler} interface.
 */
package dev.petrol.effects.standard;
