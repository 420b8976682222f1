/**
 * Programs over a row of effects ({@link dev.petrol.effects.Free}), and the interface that
 * interprets an effect ({@link dev.petrol.effects.Handler}).
 */
package dev.petrol.effects;
