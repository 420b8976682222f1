/** A parser's structure with its types erased, and helpers to copy it and to compute its values. */
package dev.petrol.parsing.ir;
