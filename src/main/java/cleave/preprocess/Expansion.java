package cleave.preprocess;

import cleave.term.Term;
import cleave.term.TermIntMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Replaces variables by their definitions, and so on inside those. A variable that is met inside
 * its own definition stays as it is, which breaks every cycle.
 */
final class Expansion extends Rewriting {
  private final Map<Term, Term> definitions;
  private final TermIntMap timesEntered = new TermIntMap();

  Expansion(Rewriter rewriter, Map<Term, Term> definitions) {
    super(rewriter);
    this.definitions = definitions;
  }

  @Override
  protected @Nullable Term operand(Term term, int position) {
    if (!term.isVariable()) {
      return super.operand(term, position);
    }
    Term definition = position == 0 ? definitions.get(term) : null;
    return definition != null && timesEntered.increment(term) == 1 ? definition : null;
  }

  @Override
  protected Term compute(Term term) {
    Term definition = term.isVariable() ? definitions.get(term) : null;
    if (definition == null) {
      return super.compute(term);
    }
    return timesEntered.get(term) == 1 ? result(definition) : term;
  }
}
