package cleave.preprocess;

import cleave.term.Op;
import cleave.term.Symbol;
import cleave.term.Term;
import cleave.term.TermMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Spells out how a nested application reads the table of its function, where all terms range over
 * the same few constants: {@code s = a and f(a) = b => f(s) = b}, and back. Congruence closure only
 * reasons forwards from s; the clauses also rule out values of s, as in a finite model finder
 * (Claessen and Sörensson, 2003).
 */
final class ExpandTables implements Pass {
  private static final int MAX_CLAUSES = 120_000;

  @Override
  public String name() {
    return "expand-tables";
  }

  @Override
  public void run(Goal goal) {
    Map.Entry<List<Term>, List<Term>> widest = null;
    for (Map.Entry<List<Term>, List<Term>> range : Ranges.termsByRange(goal).entrySet()) {
      if (widest == null || range.getValue().size() > widest.getValue().size()) {
        widest = range;
      }
    }
    if (widest != null) {
      new Tables(goal, widest.getKey(), widest.getValue()).expand();
    }
  }

  private static final class Tables {
    private final Goal goal;
    private final Rewriter rewriter;
    private final List<Term> constants;
    private final Set<Term> ranged;
    private final TermMap<Term[]> equations = new TermMap<>();
    private final List<Term> clauses = new ArrayList<>();

    Tables(Goal goal, List<Term> constants, List<Term> ranged) {
      this.goal = goal;
      this.rewriter = goal.rewriter();
      this.constants = constants;
      this.ranged = new HashSet<>(ranged);
    }

    void expand() {
      Set<Symbol> functions = new HashSet<>();
      for (Term term : goal.subterms()) {
        if (term.op() == Op.APPLY && term.arity() > 0 && ranged.contains(term)) {
          functions.add(term.symbol());
        }
      }
      List<Term> nested = new ArrayList<>();
      double size = 0;
      for (Term term : goal.subterms()) {
        if (term.op() == Op.APPLY && functions.contains(term.symbol()) && openArguments(term) > 0) {
          ranged.add(term);
          nested.add(term);
          size += 2 * Math.pow(constants.size(), 1 + openArguments(term));
        }
      }
      if (size <= MAX_CLAUSES && !nested.isEmpty()) {
        for (Term term : nested) {
          read(term, term.args(), 0, new ArrayList<>());
        }
        goal.addAll(clauses);
      }
    }

    /** How many arguments are no constants of the range; 0 also if one is outside of it. */
    private int openArguments(Term term) {
      int count = 0;
      for (int i = 0; i < term.arity(); i++) {
        if (!constants.contains(term.arg(i))) {
          if (!ranged.contains(term.arg(i))) {
            return 0;
          }
          count++;
        }
      }
      return count;
    }

    /** Tries each constant for the next open argument; the budget keeps those few. */
    private void read(Term term, Term[] args, int from, List<Term> excuses) {
      int position = from;
      while (position < args.length && constants.contains(term.arg(position))) {
        position++;
      }
      if (position == args.length) {
        equate(term, rewriter.terms().withArgs(term, args.clone()), excuses);
        return;
      }
      for (int i = 0; i < constants.size(); i++) {
        args[position] = constants.get(i);
        excuses.add(rewriter.not(equations(term.arg(position))[i]));
        read(term, args, position + 1, excuses);
        excuses.remove(excuses.size() - 1);
      }
    }

    private void equate(Term term, Term cell, List<Term> excuses) {
      goal.cancellation().throwIfRequested();
      Term[] clause = excuses.toArray(new Term[excuses.size() + 2]);
      for (int i = 0; i < 2 * constants.size(); i++) {
        clause[clause.length - 2] = rewriter.not(equations(i % 2 == 0 ? term : cell)[i / 2]);
        clause[clause.length - 1] = equations(i % 2 == 0 ? cell : term)[i / 2];
        clauses.add(rewriter.or(clause));
      }
    }

    /** The term's equation with each constant. */
    private Term[] equations(Term term) {
      Term[] known = equations.get(term);
      if (known == null) {
        known = new Term[constants.size()];
        for (int i = 0; i < known.length; i++) {
          known[i] = rewriter.equal(term, constants.get(i));
        }
        equations.put(term, known);
      }
      return known;
    }
  }
}
