package cleave.partition;

import cleave.engine.Answer;
import cleave.number.Rational;
import cleave.preprocess.Preprocessor;
import cleave.preprocess.Problem;
import cleave.term.Evaluator;
import cleave.term.Model;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.Symbol;
import cleave.term.Term;
import cleave.term.TermFactory;
import cleave.term.Value;
import cleave.util.Cancellation;
import cleave.util.Statistics;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random clauses over few small variables: they need some search, and brute force decides them. */
public final class Formulas {
  /** What the atoms are about. */
  public enum Kind {
    BOOLEAN,
    REAL,
    BIT_VECTOR
  }

  public final TermFactory terms = new TermFactory();
  public final List<Term> assertions = new ArrayList<>();
  public final List<Term> assumptions = new ArrayList<>();

  private final Random random;
  private final Kind kind;
  private final List<Term> variables = new ArrayList<>();

  /** Each variable has this many values, and all together 1024 assignments. */
  private final int values;

  public Formulas(Kind kind, long seed, int clauses) {
    this.random = new Random(31 * seed + kind.ordinal());
    this.kind = kind;
    this.values = kind == Kind.BOOLEAN ? 2 : 4;
    Sort sort =
        switch (kind) {
          case BOOLEAN -> Sort.BOOL;
          case REAL -> Sort.REAL;
          case BIT_VECTOR -> Sort.BitVec.of(2);
        };
    for (int i = 0; i < (kind == Kind.BOOLEAN ? 10 : 5); i++) {
      Term variable = terms.apply(Symbol.declared("v" + i, List.of(), sort));
      variables.add(variable);
      if (kind == Kind.REAL) {
        assertions.add(hasSmallValue(variable));
      }
    }
    for (int i = 0; i < clauses; i++) {
      assertions.add(clause());
    }
  }

  /** About as often satisfiable as not. */
  public static Formulas critical(long seed) {
    return new Formulas(Kind.values()[(int) (seed % Kind.values().length)], seed, 48);
  }

  /** Turns the last clauses into assumptions, so that there is a core to find. */
  public Formulas assumeLast(int count) {
    for (int i = 0; i < count; i++) {
      assumptions.add(assertions.remove(assertions.size() - 1));
    }
    return this;
  }

  public Problem problem() {
    Preprocessor preprocessor = new Preprocessor(terms, new Statistics());
    preprocessor.add(0, assertions, new Cancellation());
    return preprocessor.problem(assumptions, new Cancellation());
  }

  /** The answer by brute force, with these assumptions in place of the usual ones. */
  public Answer answerAssuming(List<Term> assumed) {
    return assignments().stream().anyMatch(model -> satisfies(model, assumed))
        ? Answer.SAT
        : Answer.UNSAT;
  }

  public boolean satisfies(Model model, List<Term> assumed) {
    Evaluator evaluator = new Evaluator(model);
    return assertions.stream().allMatch(evaluator::holds)
        && assumed.stream().allMatch(evaluator::holds);
  }

  /** Every assignment to the variables. */
  public List<Model> assignments() {
    List<Model> models = new ArrayList<>();
    for (int code = 0; code < 1024; code++) {
      Model model = new Model();
      int rest = code;
      for (Term variable : variables) {
        model.set(variable.symbol(), constant(rest % values).value());
        rest /= values;
      }
      models.add(model);
    }
    return models;
  }

  /** Small Ints would be compiled to clauses, and leave the theory without conflicts. */
  private Term hasSmallValue(Term real) {
    Term bounded = terms.make(Op.LE, constant(0), real, constant(values - 1));
    return terms.make(Op.AND, bounded, terms.make(Op.IS_INT, real));
  }

  private Term clause() {
    return terms.make(Op.OR, literal(), literal(), literal());
  }

  private Term literal() {
    Term atom =
        switch (kind) {
          case BOOLEAN -> variable();
          case REAL ->
              terms.make(
                  Op.LE,
                  terms.make(Op.ADD, variable(), variable()),
                  terms.make(Op.ADD, variable(), constant(random.nextInt(values - 1))));
          case BIT_VECTOR ->
              terms.make(Op.BV_ULT, terms.make(Op.BV_ADD, variable(), variable()), variable());
        };
    return random.nextBoolean() ? atom : terms.make(Op.NOT, atom);
  }

  private Term variable() {
    return variables.get(random.nextInt(variables.size()));
  }

  private Term constant(int value) {
    return switch (kind) {
      case BOOLEAN -> terms.value(Value.Bool.of(value == 1));
      case REAL -> terms.number(Sort.REAL, Rational.of(value));
      case BIT_VECTOR -> terms.bits(2, BigInteger.valueOf(value));
    };
  }

  /** More pigeons than holes: unsatisfiable, and from a dozen holes on out of CDCL's reach. */
  public static List<Term> pigeonhole(TermFactory terms, int holes) {
    Term[][] sits = new Term[holes + 1][holes];
    List<Term> clauses = new ArrayList<>();
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
      for (int hole = 0; hole < holes; hole++) {
        String name = "p" + pigeon + "h" + hole;
        sits[pigeon][hole] = terms.apply(Symbol.declared(name, List.of(), Sort.BOOL));
        for (int other = 0; other < pigeon; other++) {
          Term both = terms.make(Op.AND, sits[pigeon][hole], sits[other][hole]);
          clauses.add(terms.make(Op.NOT, both));
        }
      }
      clauses.add(terms.make(Op.OR, sits[pigeon].clone()));
    }
    return clauses;
  }
}
