package cleave.term;

/** A function on terms that is computed bottom-up and remembered. */
public abstract class TermFold<V> extends TermWalk {
  private final TermMap<V> results = new TermMap<>();

  /** The result for a term, given {@link #result} for its operands. */
  protected abstract V compute(Term term);

  public final V of(Term term) {
    V known = results.get(term);
    if (known != null) {
      return known;
    }
    walk(term);
    return results.at(term);
  }

  /** Fixes a term's result, so that the fold does not look inside it. */
  public final void define(Term term, V result) {
    results.put(term, result);
  }

  protected final V result(Term done) {
    return results.at(done);
  }

  @Override
  protected final boolean isDone(Term term) {
    return results.containsKey(term);
  }

  @Override
  protected final void visit(Term term) {
    results.put(term, compute(term));
  }
}
