package cleave.term;

/** Checks arguments against a {@link Signature}, turning Int into Real where a Real is due. */
final class SortChecker {
  private final TermFactory terms;

  SortChecker(TermFactory terms) {
    this.terms = terms;
  }

  /** Checks the number and sorts of the arguments, and coerces them in place. */
  void check(Op op, Term[] args) {
    Signature signature = op.signature();
    if (signature == Signature.OWN_FACTORY) {
      throw new IllegalArgumentException(op + " has a factory method of its own");
    }
    String name = op.smtName();
    checkCount(name, signature.shape.fewest, signature.shape.most, args.length);
    switch (signature.operands) {
      case BOOL -> expectAll(name, args, 0, Sort.BOOL);
      case INT -> expectAll(name, args, 0, Sort.INT);
      case REAL -> expectAll(name, args, 0, Sort.REAL);
      case ALIKE -> expectAll(name, args, 0, commonSort(args, 0));
      case NUMERIC -> {
        expectKind(args[0].sort().isNumeric(), name, args, 0, "Int or Real");
        expectAll(name, args, 0, commonSort(args, 0));
      }
      case BITS -> {
        expectKind(args[0].sort() instanceof Sort.BitVec, name, args, 0, "a bit-vector");
        expectAll(name, args, 1, args[0].sort());
      }
      case ANY_BITS -> {
        for (int i = 0; i < args.length; i++) {
          expectKind(args[i].sort() instanceof Sort.BitVec, name, args, i, "a bit-vector");
        }
      }
      case MIXED -> checkMixed(op, args);
    }
  }

  private void checkMixed(Op op, Term[] args) {
    String name = op.smtName();
    if (op == Op.ITE) {
      expect(name, args, 0, Sort.BOOL);
      expectAll(name, args, 1, commonSort(args, 1));
      return;
    }
    expectKind(args[0].sort() instanceof Sort.Array, name, args, 0, "an array");
    Sort.Array array = (Sort.Array) args[0].sort();
    expect(name, args, 1, array.index());
    if (op == Op.STORE) {
      expect(name, args, 2, array.element());
    }
  }

  /** The sort of an application whose arguments were checked. */
  static Sort resultSort(Op op, int first, int second, Term[] args) {
    return switch (op.signature()) {
      case EQUALITY, DISTINCT, NUMERIC_ORDER, REAL_TEST, BV_RELATION, BV_TEST -> Sort.BOOL;
      case INT_TO_REAL -> Sort.REAL;
      case REAL_TO_INT, BV_TO_INT -> Sort.INT;
      case ITE -> args[1].sort();
      case SELECT -> ((Sort.Array) args[0].sort()).element();
      case BV_COMPARE, BV_REDUCE -> Sort.BitVec.of(1);
      case INT_TO_BV -> Sort.BitVec.of(first);
      case REPEAT -> Sort.BitVec.of((long) first * args[0].width());
      case EXTEND -> Sort.BitVec.of((long) first + args[0].width());
      case EXTRACT -> {
        if (first < second || first >= args[0].width()) {
          throw new SortException(
              "cannot extract bits " + first + " down to " + second + " from " + args[0].sort());
        }
        yield Sort.BitVec.of(first - second + 1L);
      }
      case CONCAT -> {
        long width = 0;
        for (Term arg : args) {
          width += arg.width();
        }
        yield Sort.BitVec.of(width);
      }
      default -> args[0].sort();
    };
  }

  static void checkCount(String name, int fewest, int most, int actual) {
    if (actual < fewest || actual > most) {
      String count = (fewest == most ? "" : "at least ") + fewest;
      String noun = fewest == 1 ? " argument" : " arguments";
      throw new SortException(name + " takes " + count + noun + ", not " + actual);
    }
  }

  void expect(String name, Term[] args, int position, Sort sort) {
    Sort actual = args[position].sort();
    if (actual == Sort.INT && sort == Sort.REAL) {
      args[position] = terms.toReal(args[position]);
    } else if (actual != sort && !actual.equals(sort)) {
      throw mismatch(name, args, position, sort.toString());
    }
  }

  private void expectAll(String name, Term[] args, int from, Sort sort) {
    for (int i = from; i < args.length; i++) {
      expect(name, args, i, sort);
    }
  }

  private static void expectKind(boolean holds, String name, Term[] args, int at, String kind) {
    if (!holds) {
      throw mismatch(name, args, at, kind);
    }
  }

  private static SortException mismatch(String name, Term[] args, int position, String due) {
    String place = "argument " + (position + 1) + " of " + name;
    return new SortException(place + " has sort " + args[position].sort() + ", expected " + due);
  }

  private static Sort commonSort(Term[] args, int from) {
    Sort sort = args[from].sort();
    for (int i = from + 1; sort == Sort.INT && i < args.length; i++) {
      if (args[i].sort() == Sort.REAL) {
        sort = Sort.REAL;
      }
    }
    return sort;
  }
}
