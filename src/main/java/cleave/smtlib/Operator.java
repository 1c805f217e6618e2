package cleave.smtlib;

import cleave.number.Rational;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.SortException;
import cleave.term.Term;
import cleave.term.TermFactory;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A theory symbol, under its standard name or one that older scripts and z3 use. */
final class Operator extends Binding {
  private static final Map<String, Op> STANDARD = new HashMap<>();

  static {
    for (Op op : Op.values()) {
      if (!op.smtName().isEmpty() && op != Op.NEG) {
        STANDARD.put(op.smtName(), op);
      }
    }
  }

  /** How the term is made from {@code op}. */
  private enum Form {
    PLAIN,
    TRUE,
    FALSE,
    NEGATED,
    REMAINDER
  }

  final Op op;
  final boolean isStandard;
  private final Form form;

  private Operator(Op op, Form form, boolean isStandard) {
    this.op = op;
    this.form = form;
    this.isStandard = isStandard;
  }

  static @Nullable Operator find(String name) {
    Op op = STANDARD.get(name);
    if (op != null) {
      return new Operator(op, Form.PLAIN, op != Op.BV_REDOR && op != Op.BV_REDAND);
    }
    return switch (name) {
      case "true" -> new Operator(Op.VALUE, Form.TRUE, true);
      case "false" -> new Operator(Op.VALUE, Form.FALSE, true);
      case "implies" -> alias(Op.IMPLIES);
      case "iff" -> alias(Op.EQ);
      case "if" -> alias(Op.ITE);
      case "bv2nat", "bv2int" -> alias(Op.UBV_TO_INT);
      case "int2bv", "nat2bv" -> alias(Op.INT_TO_BV);
      case "bvudiv_i" -> alias(Op.BV_UDIV);
      case "bvurem_i" -> alias(Op.BV_UREM);
      case "bvsdiv_i" -> alias(Op.BV_SDIV);
      case "bvsrem_i" -> alias(Op.BV_SREM);
      case "bvsmod_i" -> alias(Op.BV_SMOD);
      case "bvumul_noovfl" -> new Operator(Op.BV_UMULO, Form.NEGATED, false);
      case "rem" -> new Operator(Op.MOD, Form.REMAINDER, false);
      default -> null;
    };
  }

  private static Operator alias(Op op) {
    return new Operator(op, Form.PLAIN, false);
  }

  /** Whether a script may not declare the name. It may overload other theory symbols. */
  static boolean isReserved(String name, Dialect dialect) {
    Op op = STANDARD.get(name);
    if (op == null) {
      return name.equals("true") || name.equals("false");
    }
    return op.compareTo(Op.ITE) <= 0 || (dialect.isStrict() && dialect.logic().has(op));
  }

  /** Whether the standard asks for two arguments or more, where z3 takes fewer. */
  boolean isVariadic() {
    return switch (op) {
      case AND, OR, DISTINCT, ADD, MUL, CONCAT, BV_AND, BV_OR, BV_XOR, BV_ADD, BV_MUL -> true;
      default -> false;
    };
  }

  @Override
  boolean fits(Term[] args, boolean convert) {
    return true;
  }

  @Override
  Term apply(TermFactory terms, Term[] args, @Nullable Sort result) {
    return switch (form) {
      case PLAIN -> args.length == 1 ? unary(terms, args) : terms.make(op, args);
      case NEGATED -> terms.make(Op.NOT, terms.make(op, args));
      case REMAINDER -> remainder(terms, args);
      case TRUE, FALSE -> {
        if (args.length > 0) {
          throw new SortException((form == Form.TRUE) + " takes no arguments");
        }
        yield terms.bool(form == Form.TRUE);
      }
    };
  }

  private Term unary(TermFactory terms, Term[] args) {
    if (op == Op.DISTINCT) {
      return terms.bool(true);
    }
    boolean same = op == Op.TO_REAL && args[0].sort() == Sort.REAL;
    return same ? args[0] : terms.make(op, args);
  }

  /** z3's remainder has the sign of the divisor. */
  private static Term remainder(TermFactory terms, Term[] args) {
    if (args.length != 2) {
      throw new SortException("rem takes 2 arguments, not " + args.length);
    }
    Term modulus = terms.make(Op.MOD, args);
    Term negative = terms.make(Op.LT, args[1], terms.number(Sort.INT, Rational.ZERO));
    return terms.make(Op.ITE, negative, terms.make(Op.NEG, modulus), modulus);
  }
}
