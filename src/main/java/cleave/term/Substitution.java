package cleave.term;

/** Replaces the terms given to {@link #define}, all at once. Subclasses rebuild in other ways. */
public class Substitution extends TermFold<Term> {
  private final TermFactory terms;

  public Substitution(TermFactory terms) {
    this.terms = terms;
  }

  @Override
  protected Term compute(Term term) {
    return term.arity() == 0 ? term : terms.withArgs(term, newArgs(term));
  }

  /** The results for the term's arguments. */
  protected final Term[] newArgs(Term term) {
    Term[] args = term.args();
    for (int i = 0; i < args.length; i++) {
      args[i] = result(args[i]);
    }
    return args;
  }
}
