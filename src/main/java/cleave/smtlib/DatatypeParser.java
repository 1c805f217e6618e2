package cleave.smtlib;

import cleave.term.Datatype;
import cleave.term.Sort;
import cleave.term.SortException;
import cleave.term.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads one group of datatype declarations, in the syntax of SMT-LIB 2.6 or the one before it. */
final class DatatypeParser {
  private static final int MANY = Integer.MAX_VALUE;

  private final Dialect dialect;
  private final Declarations declarations;
  private final SortParser sorts;
  private final List<Member> group = new ArrayList<>();

  /** A datatype of the group, as written. */
  private record Member(Sexp name, List<Atom> parameters, List<Sexp> constructors) {}

  DatatypeParser(Dialect dialect, Declarations declarations) {
    this.dialect = dialect;
    this.declarations = declarations;
    this.sorts = new SortParser(dialect);
  }

  /** Takes the arguments of {@code declare-datatype}. */
  void add(Sexp name, Sexp body) {
    List<Atom> parameters = List.of();
    Sexp constructors = body;
    if (body.startsWith("par")) {
      List<Sexp> items = body.items(3, 3, "(par (parameter ...) (constructor ...))");
      parameters = SortParser.parameters(items.get(1));
      constructors = items.get(2);
    }
    group.add(new Member(name, parameters, constructors.items(1, MANY, "(constructor ...)")));
  }

  /** Takes the arguments of {@code declare-datatypes}. */
  void addAll(Sexp headList, Sexp bodyList) {
    List<Sexp> heads = headList.items(0, MANY, "((name arity) ...)");
    List<Sexp> bodies = bodyList.items(1, MANY, "(datatype ...)");
    if (heads.isEmpty() || !heads.get(0).isList()) {
      dialect.tolerate(headList, "the datatype syntax of SMT-LIB 2.5");
      for (Sexp body : bodies) {
        List<Sexp> items = body.items(2, MANY, "(name constructor ...)");
        List<Sexp> constructors = items.subList(1, items.size());
        group.add(new Member(items.get(0), SortParser.parameters(headList), constructors));
      }
      return;
    } else if (heads.size() != bodies.size()) {
      throw bodyList.error("expected " + heads.size() + " datatypes, found " + bodies.size());
    }
    for (int i = 0; i < heads.size(); i++) {
      List<Sexp> head = heads.get(i).items(2, 2, "(name arity)");
      add(head.get(0), bodies.get(i));
      int parameters = group.get(i).parameters.size();
      if (head.get(1).count(SortPattern.MAX_SIZE, "an arity") != parameters) {
        throw head.get(1).expected(parameters + ", the number of parameters");
      }
    }
  }

  /** Declares the group. */
  void declare() {
    List<DatatypeFamily> families = new ArrayList<>();
    for (Member member : group) {
      DatatypeFamily family = new DatatypeFamily(member.name.text(), member.parameters.size());
      declarations.bindSort(member.name, family);
      families.add(family);
    }
    for (int i = 0; i < group.size(); i++) {
      Set<String> names = new HashSet<>();
      for (Sexp constructor : group.get(i).constructors) {
        addVariant(families.get(i), group.get(i).parameters, constructor, names);
      }
    }
    for (int i = 0; i < group.size(); i++) {
      check(group.get(i).name, families.get(i));
    }
  }

  /** Marks every name of the group as refused. */
  void refuse(String feature) {
    for (Member member : group) {
      declarations.refuse(member.name, true, feature);
      for (Sexp constructor : member.constructors) {
        for (Sexp part : constructor.isList() ? constructor.items() : List.of(constructor)) {
          List<Sexp> field = part.items();
          declarations.refuse(field.isEmpty() ? part : field.get(0), false, feature);
        }
      }
    }
  }

  private void addVariant(
      DatatypeFamily family, List<Atom> parameters, Sexp constructor, Set<String> names) {
    if (!constructor.isList()) {
      dialect.tolerate(constructor, "a constructor without parentheses");
    }
    List<Sexp> items =
        constructor.isList()
            ? constructor.items(1, MANY, "(constructor (selector sort) ...)")
            : List.of(constructor);
    int index = family.variants.size();
    bind(items.get(0), new DatatypeBinding.Constructor(family, index), names);
    List<String> selectors = new ArrayList<>();
    List<SortPattern> fields = new ArrayList<>();
    for (Sexp item : items.subList(1, items.size())) {
      List<Sexp> field = item.items(2, 2, "(selector sort)");
      bind(field.get(0), new DatatypeBinding.Selector(family, index, fields.size()), names);
      selectors.add(field.get(0).text());
      fields.add(sorts.pattern(field.get(1), parameters));
    }
    family.variants.add(new DatatypeFamily.Variant(items.get(0).text(), selectors, fields));
  }

  private void bind(Sexp name, Binding binding, Set<String> names) {
    if (!names.add(name.text())) {
      throw name.error(name.excerpt() + " occurs twice in this datatype");
    }
    declarations.bind(name, binding);
  }

  /** What holds of one instance holds of all, since no argument can refer back to it. */
  private void check(Sexp name, DatatypeFamily family) {
    Datatype datatype = Instantiation.of(family, Collections.nCopies(family.arity(), Sort.BOOL));
    dialect.admit(name, datatype);
    try {
      Values.any(datatype);
    } catch (SortException e) {
      throw name.error("datatype " + name + " is not well founded: it has no finite value");
    }
    List<Sort> arrays = new ArrayList<>();
    reach(List.of(datatype), arrays);
    if (reach(arrays, new ArrayList<>()).contains(datatype)) {
      throw name.refusal("datatypes that recur through arrays");
    }
  }

  /** The sorts that values of the roots can contain; the arrays among them are also listed. */
  private static Set<Sort> reach(List<Sort> roots, List<Sort> arrays) {
    Set<Sort> seen = new HashSet<>();
    ArrayDeque<Sort> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Sort sort = pending.pop();
      if (seen.add(sort)) {
        pending.addAll(components(sort));
        if (sort instanceof Sort.Array) {
          arrays.add(sort);
        }
      }
    }
    return seen;
  }

  /** The sorts of the parts of a value. */
  static List<Sort> components(Sort sort) {
    if (!(sort instanceof Datatype datatype)) {
      return sort instanceof Sort.Array ? SortPattern.argumentsOf(sort) : List.of();
    }
    List<Sort> fields = new ArrayList<>();
    for (Datatype.Constructor constructor : datatype.constructors()) {
      for (Datatype.Selector selector : constructor.selectors()) {
        fields.add(selector.symbol().range());
      }
    }
    return fields;
  }
}
