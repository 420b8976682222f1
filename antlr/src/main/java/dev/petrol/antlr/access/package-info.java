/** Private members of the exported classes, for the command line. */
package dev.petrol.antlr.access;
