package cleave.fuzz;

import java.util.List;
import java.util.function.Consumer;

/** A generated term. It is only text, so that it owes nothing to the solver under test. */
record Expr(Operator operator, List<Expr> args) {
  static Expr of(Operator operator, Expr... args) {
    return new Expr(operator, List.of(args));
  }

  static Expr literal(String sort, String text) {
    return of(Operator.template(sort, text));
  }

  /** Applies a built-in operator of that name. */
  static Expr apply(String sort, String name, Expr... args) {
    String[] domain = List.of(args).stream().map(Expr::sort).toArray(String[]::new);
    return of(Operator.builtIn(sort, name, domain), args);
  }

  String sort() {
    return operator.range();
  }

  int size() {
    return 1 + args.stream().mapToInt(Expr::size).sum();
  }

  void forEachNode(Consumer<Expr> action) {
    args.forEach(arg -> arg.forEachNode(action));
    action.accept(this);
  }

  Expr swap(Expr one, Expr other) {
    if (args.isEmpty()) {
      return equals(one) ? other : equals(other) ? one : this;
    }
    return new Expr(operator, args.stream().map(arg -> arg.swap(one, other)).toList());
  }

  String text() {
    return print(false, new StringBuilder()).toString();
  }

  /** The same term in words that older solvers know. */
  String portableText() {
    return print(true, new StringBuilder()).toString();
  }

  private StringBuilder print(boolean portable, StringBuilder out) {
    String template = portable ? operator.portable() : operator.template();
    for (int i = 0; i < template.length(); i++) {
      if (template.charAt(i) == '$') {
        args.get(template.charAt(++i) - '0').print(portable, out);
      } else {
        out.append(template.charAt(i));
      }
    }
    return out;
  }
}
