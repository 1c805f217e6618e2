package cleave.parallel;

import cleave.engine.Outcome;

/**
 * What came of searching a partition for a slice of time.
 *
 * @param splitLiteral if the time ran out, the shared literal on which the search would halve the
 *     partition; else {@link cleave.sat.Lit#NONE}
 */
public record Attempt(Outcome outcome, int splitLiteral) {}
