/** Primitive collections, cancellation and counters. */
package cleave.util;
