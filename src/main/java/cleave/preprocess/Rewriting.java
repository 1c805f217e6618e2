package cleave.preprocess;

import cleave.term.Substitution;
import cleave.term.Term;
import java.util.ArrayList;
import java.util.List;

/** A substitution on normal forms that rewrites whatever it changes. */
class Rewriting extends Substitution {
  private final Rewriter rewriter;

  Rewriting(Rewriter rewriter) {
    super(rewriter.terms());
    this.rewriter = rewriter;
    obey(rewriter.cancellation());
  }

  final List<Term> ofAll(List<Term> roots) {
    List<Term> results = new ArrayList<>(roots.size());
    for (Term root : roots) {
      results.add(of(root));
    }
    return results;
  }

  @Override
  protected Term compute(Term term) {
    for (int i = 0; i < term.arity(); i++) {
      if (result(term.arg(i)) != term.arg(i)) {
        return rewriter.apply(term, newArgs(term));
      }
    }
    return term;
  }
}
