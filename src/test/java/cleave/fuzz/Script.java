package cleave.fuzz;

import java.util.List;
import java.util.stream.Stream;

/**
 * A generated script. Symbols are declared where they are first used in a scope.
 *
 * @param options {@code set-option} commands, for Cleave only
 * @param sorts the commands that declare sorts
 */
record Script(List<String> options, List<String> sorts, List<Step> steps) {
  enum Kind {
    ASSERT,
    PUSH,
    POP,
    CHECK
  }

  /**
   * One command.
   *
   * @param formulas the one that is asserted, or the assumptions of a check
   * @param name of an assertion that may appear in cores; otherwise empty
   */
  record Step(Kind kind, List<Expr> formulas, String name) {
    static Step of(Kind kind, Expr... formulas) {
      return new Step(kind, List.of(formulas), "");
    }
  }

  Script withOptions(List<String> more) {
    return new Script(Stream.concat(options.stream(), more.stream()).toList(), sorts, steps);
  }
}
