package cleave.term;

import cleave.number.Rational;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/**
 * The meaning of terms under a model, straight from the SMT-LIB theory definitions. It shares no
 * code with the decision procedures, so it can judge their models.
 */
public final class Evaluator extends TermFold<Value> {
  private final Model model;

  public Evaluator(Model model) {
    this.model = model;
  }

  public boolean holds(Term formula) {
    return truth(of(formula));
  }

  @Override
  protected Value compute(Term term) {
    Value[] args = new Value[term.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = result(term.arg(i));
    }
    return apply(term, args);
  }

  /** The value of the term's root operator on the given argument values. */
  public Value apply(Term term, Value... args) {
    return switch (term.op()) {
      case VALUE -> term.value();
      case APPLY -> model.valueOf(term.symbol(), List.of(args));
      case NOT -> Value.Bool.of(!truth(args[0]));
      case AND -> Value.Bool.of(!Arrays.asList(args).contains(Value.Bool.FALSE));
      case OR -> Value.Bool.of(Arrays.asList(args).contains(Value.Bool.TRUE));
      case XOR -> Value.Bool.of(truth(args[0]) != truth(args[1]));
      case IMPLIES -> Value.Bool.of(!truth(args[0]) || truth(args[1]));
      case EQ -> Value.Bool.of(args[0].equals(args[1]));
      case DISTINCT -> Value.Bool.of(new HashSet<>(Arrays.asList(args)).size() == args.length);
      case ITE -> truth(args[0]) ? args[1] : args[2];
      case LE -> Value.Bool.of(compare(args) <= 0);
      case LT -> Value.Bool.of(compare(args) < 0);
      case GE -> Value.Bool.of(compare(args) >= 0);
      case GT -> Value.Bool.of(compare(args) > 0);
      case IS_INT -> Value.Bool.of(number(args[0]).isInteger());
      case ADD, MUL, SUB, NEG, ABS, TO_REAL, TO_INT ->
          new Value.Numeric(term.sort(), arithmetic(term.op(), args));
      case DIVIDE, DIV, MOD -> divide(term, args[0], number(args[1]));
      case SELECT -> ((ArrayValue) args[0]).select(args[1]);
      case STORE -> ((ArrayValue) args[0]).store(args[1], args[2]);
      case CONST_ARRAY -> new ArrayValue((Sort.Array) term.sort(), args[0], Map.of());
      case CONSTRUCT -> new DatatypeValue(term.constructor(), List.of(args));
      case TESTER -> Value.Bool.of(((DatatypeValue) args[0]).constructor() == term.constructor());
      case SELECTOR -> field(term.selector(), (DatatypeValue) args[0]);
      case INT_TO_BV -> Value.Bits.of(term.width(), number(args[0]).numerator());
      default -> BitVectorSemantics.apply(term, args);
    };
  }

  private static Rational arithmetic(Op op, Value[] args) {
    Rational result = number(args[0]);
    for (int i = 1; i < args.length; i++) {
      Rational next = number(args[i]);
      result =
          op == Op.MUL ? result.multiply(next) : result.add(op == Op.SUB ? next.negate() : next);
    }
    return switch (op) {
      case NEG -> result.negate();
      case ABS -> result.abs();
      case TO_INT -> result.floor();
      default -> result;
    };
  }

  private Value divide(Term term, Value dividend, Rational divisor) {
    if (divisor.isZero()) {
      return model.valueOf(Symbol.divisionByZero(term.op()), List.of(dividend));
    }
    Rational x = number(dividend);
    Rational result =
        switch (term.op()) {
          case DIVIDE -> x.divide(divisor);
          case DIV -> x.euclideanQuotient(divisor);
          default -> x.subtract(divisor.multiply(x.euclideanQuotient(divisor)));
        };
    return new Value.Numeric(term.sort(), result);
  }

  private Value field(Datatype.Selector selector, DatatypeValue value) {
    return value.constructor() == selector.constructor()
        ? value.fields().get(selector.index())
        : model.valueOf(selector.symbol(), List.of(value));
  }

  private static int compare(Value[] args) {
    return number(args[0]).compareTo(number(args[1]));
  }

  private static boolean truth(Value value) {
    return ((Value.Bool) value).truth();
  }

  private static Rational number(Value value) {
    return ((Value.Numeric) value).number();
  }
}
