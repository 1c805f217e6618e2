package cleave.engine;

import cleave.number.Rational;
import cleave.term.ArrayValue;
import cleave.term.Datatype;
import cleave.term.DatatypeValue;
import cleave.term.Model;
import cleave.term.Op;
import cleave.term.Sort;
import cleave.term.Symbol;
import cleave.term.Term;
import cleave.term.TermFactory;
import cleave.term.Value;
import cleave.term.Values;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Random formulas over one sort and its parts, and random small models of their symbols. */
final class SmallFormulas {
  private final Random random;
  private final TermFactory terms;
  private final List<Sort> sorts = new ArrayList<>(List.of(Sort.BOOL));
  private final List<Symbol> symbols = new ArrayList<>();
  private final List<Datatype.Selector> selectors = new ArrayList<>();
  private final Map<Sort, List<Value>> samples = new HashMap<>();

  SmallFormulas(Sort sort, TermFactory terms, Random random) {
    this.random = random;
    this.terms = terms;
    declare(sort);
    symbols.add(Symbol.declared("p", List.of(), Sort.BOOL));
    symbols.add(Symbol.declared("f", List.of(pick(sorts)), pick(sorts)));
    symbols.add(Symbol.declared("g", List.of(sort), pick(sorts)));
    for (int round = 0; round < 3; round++) {
      for (Sort each : sorts) {
        List<Value> values = IntStream.range(0, 40).mapToObj(i -> sample(each)).toList();
        samples.put(each, values.stream().distinct().limit(8).toList());
      }
    }
  }

  Term formula() {
    Term literal = literal();
    return random.nextInt(3) == 0 ? terms.make(Op.OR, literal, literal()) : literal;
  }

  Model model() {
    Model model = new Model();
    for (Symbol symbol : symbols) {
      interpret(symbol, model);
    }
    for (Datatype.Selector selector : selectors) {
      interpret(selector.symbol(), model);
    }
    return model;
  }

  private void interpret(Symbol symbol, Model model) {
    if (symbol.domain().isEmpty()) {
      model.set(symbol, known(symbol.range()));
      return;
    }
    for (Value argument : samples.getOrDefault(symbol.domain().get(0), List.of())) {
      model.set(symbol, List.of(argument), known(symbol.range()));
    }
  }

  private void declare(Sort sort) {
    if (sorts.contains(sort)) {
      return;
    }
    sorts.add(sort);
    symbols.add(Symbol.declared("x" + sorts.size(), List.of(), sort));
    symbols.add(Symbol.declared("y" + sorts.size(), List.of(), sort));
    if (sort instanceof Sort.Array array) {
      declare(array.index());
      declare(array.element());
    } else if (sort instanceof Datatype datatype) {
      for (Datatype.Constructor constructor : datatype.constructors()) {
        selectors.addAll(constructor.selectors());
        constructor.selectors().forEach(selector -> declare(selector.symbol().range()));
      }
    }
  }

  private Term literal() {
    Sort sort = random.nextBoolean() ? sorts.get(1) : pick(sorts);
    Op relation = sort == Sort.INT && random.nextBoolean() ? Op.LE : Op.EQ;
    Term atom =
        random.nextInt(8) == 0
            ? terms.make(Op.DISTINCT, term(sort, 1), term(sort, 2), term(sort, 2))
            : terms.make(relation, term(sort, 2), term(sort, 3));
    return random.nextInt(3) == 0 ? terms.make(Op.NOT, atom) : atom;
  }

  private Term term(Sort sort, int depth) {
    List<Supplier<Term>> ways = new ArrayList<>();
    for (Symbol symbol : symbols) {
      if (symbol.range().equals(sort) && (depth > 0 || symbol.domain().isEmpty())) {
        ways.add(() -> terms.apply(symbol, arguments(symbol.domain(), depth)));
      }
    }
    if (sort == Sort.BOOL || sort == Sort.INT || sort instanceof Sort.BitVec) {
      ways.add(() -> terms.value(known(sort)));
    }
    if (depth > 0) {
      addOperators(sort, depth, ways);
      addProjections(sort, depth, ways);
    }
    return pick(ways).get();
  }

  private void addOperators(Sort sort, int depth, List<Supplier<Term>> ways) {
    ways.add(() -> terms.make(Op.ITE, arguments(List.of(Sort.BOOL, sort, sort), depth)));
    if (sort instanceof Sort.Array array) {
      List<Sort> domain = List.of(sort, array.index(), array.element());
      ways.add(() -> terms.make(Op.STORE, arguments(domain, depth)));
      ways.add(() -> terms.make(Op.STORE, arguments(domain, depth)));
      if (!(array.index() instanceof Sort.Uninterpreted)) {
        ways.add(() -> terms.constantArray(array, term(array.element(), depth - 1)));
      }
    } else if (sort instanceof Datatype datatype) {
      for (Datatype.Constructor constructor : datatype.constructors()) {
        List<Sort> domain = constructor.selectors().stream().map(s -> s.symbol().range()).toList();
        ways.add(() -> terms.construct(constructor, arguments(domain, depth)));
      }
    } else if (sort == Sort.INT) {
      ways.add(() -> terms.make(Op.SUB, arguments(List.of(sort, sort), depth)));
    }
  }

  private void addProjections(Sort sort, int depth, List<Supplier<Term>> ways) {
    for (Sort whole : sorts) {
      if (whole instanceof Sort.Array array && array.element().equals(sort)) {
        ways.add(() -> terms.make(Op.SELECT, arguments(List.of(array, array.index()), depth)));
      } else if (whole instanceof Datatype datatype && sort == Sort.BOOL) {
        ways.add(() -> terms.test(pick(datatype.constructors()), term(datatype, depth - 1)));
      }
    }
    for (Datatype.Selector selector : selectors) {
      if (selector.symbol().range().equals(sort)) {
        ways.add(() -> terms.select(selector, term(selector.constructor().datatype(), depth - 1)));
      }
    }
  }

  private Term[] arguments(List<Sort> domain, int depth) {
    return domain.stream().map(sort -> term(sort, depth - 1)).toArray(Term[]::new);
  }

  private Value sample(Sort sort) {
    if (sort instanceof Sort.Array array) {
      Map<Value, Value> entries = new LinkedHashMap<>();
      for (int i = random.nextInt(3); i > 0; i--) {
        entries.put(known(array.index()), known(array.element()));
      }
      return new ArrayValue(array, known(array.element()), entries);
    } else if (sort instanceof Datatype datatype) {
      Datatype.Constructor constructor = pick(datatype.constructors());
      return new DatatypeValue(
          constructor,
          constructor.selectors().stream().map(field -> known(field.symbol().range())).toList());
    } else if (sort instanceof Sort.BitVec bits) {
      return Value.Bits.of(bits.width(), BigInteger.valueOf(random.nextInt(4)));
    } else if (sort == Sort.INT) {
      return new Value.Numeric(sort, Rational.of(random.nextInt(3)));
    }
    return sort == Sort.BOOL
        ? Value.Bool.of(random.nextBoolean())
        : new Value.Element(sort, random.nextInt(3));
  }

  private Value known(Sort sort) {
    List<Value> values = samples.get(sort);
    return values == null ? Values.any(sort) : pick(values);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
