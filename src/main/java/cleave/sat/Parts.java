package cleave.sat;

import cleave.option.Style;

/** The state of one solver, wired together. Each technique takes from here what it works on. */
final class Parts {
  final Trail trail = new Trail();
  final Clauses clauses = new Clauses();
  final Propagator propagator = new Propagator(trail, clauses);
  final Theories theories = new Theories(trail, clauses.arena);
  final Analyzer analyzer = new Analyzer(trail, clauses, theories);
  final Cleaner cleaner = new Cleaner(trail);
  final Eliminated eliminated = new Eliminated(trail);
  final Metronome metronome = new Metronome(propagator, theories);
  final Style style;
  final Decider decider;
  final Backtracker backtracker;
  final Intake intake;
  final Collector collector;

  private int capacity;

  Parts(Style style) {
    this.style = style;
    decider = new Decider(trail, theories, eliminated, style);
    backtracker = new Backtracker(trail, theories, decider);
    intake = new Intake(trail, clauses, cleaner, backtracker);
    collector = new Collector(trail, clauses, intake);
  }

  int newVariable() {
    if (trail.variables == capacity) {
      grow();
    }
    decider.addVariable(trail.variables);
    return trail.variables++;
  }

  private void grow() {
    capacity += capacity / 2 + 32;
    trail.grow(capacity);
    clauses.watches.grow(capacity);
    theories.grow(capacity);
    analyzer.grow(capacity);
    decider.grow(capacity);
    cleaner.grow(capacity);
    eliminated.grow(capacity);
  }
}
