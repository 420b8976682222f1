/** What the engines and the other modules share: budgets, lists, components. */
package dev.petrol.parsing.support;
