/** Exact integers and rationals. */
package cleave.number;
