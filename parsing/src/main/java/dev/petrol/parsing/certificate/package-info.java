/** The certificate checker. It depends on parsers' nodes, and not on the analysis. */
package dev.petrol.parsing.certificate;
