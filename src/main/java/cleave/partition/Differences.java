package cleave.partition;

import cleave.number.Rational;
import cleave.term.Op;
import cleave.term.Substitution;
import cleave.term.Term;
import cleave.term.TermFactory;

/**
 * Spells the sum of x and -1 * y as {@code (- x y)}, the only form that difference logics allow.
 */
final class Differences extends Substitution {
  private final TermFactory terms;

  Differences(TermFactory terms) {
    super(terms);
    this.terms = terms;
  }

  @Override
  protected Term compute(Term term) {
    if (term.op() == Op.ADD && term.arity() == 2) {
      for (int i = 0; i < 2; i++) {
        Term subtrahend = term.arg(i);
        if (subtrahend.op() == Op.MUL && subtrahend.arg(0).number().equals(Rational.MINUS_ONE)) {
          return terms.make(Op.SUB, result(term.arg(1 - i)), result(subtrahend.arg(1)));
        }
      }
    }
    return super.compute(term);
  }
}
