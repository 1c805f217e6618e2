package cleave.preprocess;

import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.Term;
import cleave.term.TermFactory;
import cleave.term.TermIntMap;
import cleave.term.TermWalk;
import cleave.util.Cancellation;
import cleave.util.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The numbers by which workers name a problem's Boolean terms and the bits of its bit-vector terms.
 * Number 0 is true, and a shared literal is made from a number like a SAT literal from a variable.
 */
public final class Atoms {
  public static final int NO_BIT = -1;

  /** Of wider terms only the low bits get a number. */
  private static final int MAX_BITS = 256;

  private final List<Term> terms;

  /** The first number of each term, and last the count of all numbers. */
  private final int[] starts;

  private final BitSet usableTerms;

  private Atoms(List<Term> terms, int[] starts, BitSet usableTerms) {
    this.terms = terms;
    this.starts = starts;
    this.usableTerms = usableTerms;
  }

  static Atoms of(List<Term> formulas, Cancellation cancellation) {
    List<Term> terms = new ArrayList<>();
    IntList starts = IntList.of(1);
    BitSet usable = new BitSet();
    TermIntMap internal = new TermIntMap();
    for (Term term : TermWalk.subterms(formulas, cancellation)) {
      cancellation.throwIfRequested();
      if (hasInternalSymbol(term, internal)) {
        internal.add(term);
      }
      int count = numbersFor(term);
      if (count > 0) {
        usable.set(terms.size(), !term.isConnective() && !internal.containsKey(term));
        terms.add(term);
        starts.add(starts.last() + count);
      }
    }
    return new Atoms(terms, starts.toArray(), usable);
  }

  private static int numbersFor(Term term) {
    if (term.isValue() || term.op() == Op.NOT) {
      return 0;
    } else if (term.sort() instanceof Sort.BitVec) {
      boolean onlyWiring = term.op() == Op.EXTRACT || term.op() == Op.CONCAT;
      return onlyWiring ? 0 : Math.min(term.width(), MAX_BITS);
    }
    return term.sort() == Sort.BOOL ? 1 : 0;
  }

  private static boolean hasInternalSymbol(Term term, TermIntMap internal) {
    for (int i = 0; i < term.arity(); i++) {
      if (internal.containsKey(term.arg(i))) {
        return true;
      }
    }
    return term.op() == Op.APPLY && term.symbol().isInternal();
  }

  Atoms translate(UnaryOperator<Term> copy) {
    List<Term> copies = new ArrayList<>(terms);
    copies.replaceAll(copy);
    return new Atoms(copies, starts, usableTerms);
  }

  public int size() {
    return starts[terms.size()];
  }

  /** The formula or bit-vector that a number above 0 belongs to. */
  public Term term(int atom) {
    return terms.get(position(atom));
  }

  /** Which bit of its term the number stands for, or {@link #NO_BIT}. */
  public int bit(int atom) {
    int position = position(atom);
    return terms.get(position).sort() == Sort.BOOL ? NO_BIT : atom - starts[position];
  }

  /** Whether a partition may use it: it is no connective, and has only the user's symbols. */
  public boolean isUsable(int atom) {
    return atom > 0 && usableTerms.get(position(atom));
  }

  /** What the number says, as a formula of the factory that made the problem. */
  public Term formula(int atom, TermFactory factory) {
    if (atom == 0) {
      return factory.bool(true);
    }
    int bit = bit(atom);
    return bit == NO_BIT
        ? term(atom)
        : factory.make(
            Op.EQ, factory.extract(bit, bit, term(atom)), factory.bits(1, BigInteger.ONE));
  }

  private int position(int atom) {
    int found = Arrays.binarySearch(starts, atom);
    return found >= 0 ? found : -found - 2;
  }
}
