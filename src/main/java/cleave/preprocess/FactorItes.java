package cleave.preprocess;

import cleave.number.Rational;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.Term;
import cleave.term.TermFactory;

/**
 * Moves what the branches of a numeric {@code ite} have in common out of it: {@code ite(c, x + 8,
 * x)} becomes {@code x + 8 * ite(c, 1, 0)}. The relaxation then knows the term before the condition
 * is decided, and integer reasoning sees the divisor.
 */
final class FactorItes implements Pass {
  /** A chain of n increments would otherwise give n sums of length up to n. */
  private static final int MAX_COMMON = 24;

  @Override
  public String name() {
    return "factor-ites";
  }

  @Override
  public void run(Goal goal) {
    Survey survey = new Survey(goal);
    if (survey.numericItes == 0 || !survey.hasGeneralSum) {
      return;
    }
    Rewriter rewriter = goal.rewriter();
    Rewriting factoring =
        new Rewriting(rewriter) {
          @Override
          protected Term compute(Term term) {
            Term rebuilt = super.compute(term);
            boolean isChoice = term.op() == Op.ITE && rebuilt.op() == Op.ITE;
            return isChoice && term.sort().isNumeric() ? factor(rebuilt, rewriter) : rebuilt;
          }
        };
    goal.replace(factoring.ofAll(goal.formulas()));
  }

  private static Term factor(Term ite, Rewriter rewriter) {
    Polynomial then = Polynomial.of(ite.arg(1));
    Polynomial otherwise = Polynomial.of(ite.arg(2));
    Polynomial common = commonMonomials(then, otherwise);
    if (common.size() > MAX_COMMON) {
      return ite;
    }
    boolean differByConstant = common.size() == then.size() && common.size() == otherwise.size();
    if (differByConstant) {
      common = common.withConstant(otherwise.constant());
    }
    then = minus(then, common);
    otherwise = minus(otherwise, common);
    Rational unit = Rational.ONE;
    if (differByConstant) {
      unit = then.constant();
    } else if (ite.sort() == Sort.INT) {
      unit = then.content().gcd(then.constant()).gcd(otherwise.content()).gcd(otherwise.constant());
    }
    TermFactory terms = rewriter.terms();
    Term choice =
        rewriter.ite(
            ite.arg(0),
            then.times(unit.inverse()).toTerm(terms),
            otherwise.times(unit.inverse()).toTerm(terms));
    Polynomial.Builder sum = new Polynomial.Builder(ite.sort());
    return sum.add(Rational.ONE, common).add(unit, choice).build().toTerm(terms);
  }

  private static Polynomial commonMonomials(Polynomial a, Polynomial b) {
    Polynomial.Builder common = new Polynomial.Builder(a.sort());
    for (int i = 0, j = 0; i < a.size(); i++) {
      while (j < b.size() && b.leaf(j).id() < a.leaf(i).id()) {
        j++;
      }
      if (j < b.size() && b.leaf(j) == a.leaf(i) && b.coefficient(j).equals(a.coefficient(i))) {
        common.add(a.coefficient(i), a.leaf(i));
      }
    }
    return common.build();
  }

  private static Polynomial minus(Polynomial a, Polynomial b) {
    return new Polynomial.Builder(a.sort()).add(Rational.ONE, a).add(Rational.MINUS_ONE, b).build();
  }
}
