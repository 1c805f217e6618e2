package cleave.fuzz;

import static cleave.fuzz.Vocabulary.BOOL;

import java.util.ArrayList;
import java.util.List;

/**
 * Adds random datatypes to a vocabulary: enumerations, records, recursive and mutually recursive
 * ones, and an instance of a parametric list.
 */
final class DatatypeOperators {
  private final Vocabulary vocabulary;
  private final Dice dice;

  /** Makes the names differ between scripts: z3 remembers datatypes beyond their scope. */
  private final String suffix;

  private int nameCount;

  DatatypeOperators(Vocabulary vocabulary, Dice dice) {
    this.vocabulary = vocabulary;
    this.dice = dice;
    suffix = "_" + dice.bits(40).toString(Character.MAX_RADIX);
  }

  void add() {
    for (int i = dice.between(1, vocabulary.isTiny() ? 1 : 3); i > 0; i--) {
      if (dice.percent(20)) {
        addList();
      } else {
        addGroup(dice.percent(20) ? List.of(name("D"), name("D")) : List.of(name("D")));
      }
    }
  }

  private void addGroup(List<String> group) {
    List<String> heads = new ArrayList<>();
    List<String> bodies = new ArrayList<>();
    int maxFields = dice.percent(25) ? 0 : 2;
    int recursionPercent = group.size() > 1 ? 60 : dice.pick(List.of(0, 60));
    for (String sort : group) {
      List<String> constructors = new ArrayList<>();
      for (int i = 0, count = dice.between(1, 3); i < count; i++) {
        String[] fields = new String[dice.between(0, maxFields)];
        for (int j = 0; j < fields.length; j++) {
          // The first constructor is not recursive, so the datatype is well-founded.
          boolean recursive = i > 0 && dice.percent(recursionPercent);
          fields[j] = recursive ? dice.pick(group) : vocabulary.anySort();
        }
        constructors.add(addConstructor(sort, fields));
      }
      heads.add("(" + sort + " 0)");
      bodies.add(list(constructors));
    }
    vocabulary.declareSort("(declare-datatypes " + list(heads) + " " + list(bodies) + ")");
    group.forEach(vocabulary::addSort);
  }

  /** Returns the constructor's part of the declaration. */
  private String addConstructor(String sort, String[] fields) {
    String constructor = name("c");
    List<String> declaration = new ArrayList<>(List.of(constructor));
    List<String> pattern = new ArrayList<>(List.of(constructor));
    List<String> selectors = new ArrayList<>();
    for (String field : fields) {
      String selector = name("s");
      selectors.add(selector);
      declaration.add("(" + selector + " " + field + ")");
      pattern.add("v" + pattern.size());
      vocabulary.add(2, Operator.builtIn(field, selector, sort));
    }
    vocabulary.add(1, Operator.builtIn(BOOL, "(_ is " + constructor + ")", sort));
    if (fields.length == 0) {
      vocabulary.addLiteral(sort, constructor);
    } else {
      vocabulary.add(3, Operator.builtIn(sort, constructor, fields));
      String match = "(match $0 ((" + list(pattern) + " v1) (other $1)))";
      String meaning = "(ite ((_ is " + constructor + ") $0) (" + selectors.get(0) + " $0) $1)";
      vocabulary.offer(Operator.template(fields[0], match, sort, fields[0]).meaning(meaning));
    }
    return list(declaration);
  }

  private void addList() {
    String name = name("L");
    String element = vocabulary.anySort();
    String sort = "(" + name + " " + element + ")";
    String nil = name("nil");
    String cons = name("cons");
    String head = name("head");
    String tail = name("tail");
    vocabulary.declareSort(
        "(declare-datatypes ((%s 1)) ((par (T) ((%s) (%s (%s T) (%s (%1$s T)))))))"
            .formatted(name, nil, cons, head, tail));
    vocabulary.addSort(sort);
    vocabulary.addLiteral(sort, "(as " + nil + " " + sort + ")");
    vocabulary.add(3, Operator.builtIn(sort, cons, element, sort));
    vocabulary.add(2, Operator.builtIn(element, head, sort));
    vocabulary.add(2, Operator.builtIn(sort, tail, sort));
    vocabulary.add(1, Operator.builtIn(BOOL, "(_ is " + cons + ")", sort));
  }

  private String name(String prefix) {
    return prefix + nameCount++ + suffix;
  }

  private static String list(List<String> items) {
    return "(" + String.join(" ", items) + ")";
  }
}
