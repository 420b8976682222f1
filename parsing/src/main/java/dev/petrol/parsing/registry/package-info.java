/**
 * Gives internal packages access to private members of exported classes. It depends on no other
 * package.
 */
package dev.petrol.parsing.registry;
