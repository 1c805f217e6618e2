package cleave.fuzz;

import java.util.List;

/**
 * A way to build a term of sort {@code range}. In the templates, {@code $0} to {@code $9} stand for
 * the arguments.
 *
 * @param portable the same meaning without what older solvers lack or get wrong
 * @param declaration the command that declares it; empty if it is built in
 */
record Operator(
    String range, List<String> domain, String template, String portable, String declaration) {
  static Operator template(String range, String template, String... domain) {
    return new Operator(range, List.of(domain), template, template, "");
  }

  static Operator builtIn(String range, String name, String... domain) {
    return template(range, application(name, domain.length), domain);
  }

  static Operator declared(String range, String name, String... domain) {
    String template = application(name, domain.length);
    String declaration =
        "(declare-fun " + name + " (" + String.join(" ", domain) + ") " + range + ")";
    return new Operator(range, List.of(domain), template, template, declaration);
  }

  Operator meaning(String portableTemplate) {
    return new Operator(range, domain, template, portableTemplate, declaration);
  }

  boolean isDeclared() {
    return !declaration.isEmpty();
  }

  private static String application(String name, int arity) {
    StringBuilder text = new StringBuilder(name);
    for (int i = 0; i < arity; i++) {
      text.append(" $").append(i);
    }
    return arity == 0 ? name : "(" + text + ")";
  }
}
