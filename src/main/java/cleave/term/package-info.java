/** Sorts, hash-consed terms, values and the evaluator. */
package cleave.term;
