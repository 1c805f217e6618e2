package cleave.term;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An interpretation of every symbol: as set here, and {@link Values#any} everywhere else. */
public final class Model {
  private final Map<Symbol, Value> constants = new HashMap<>();
  private final Map<Symbol, Map<List<Value>, Value>> functions = new HashMap<>();

  public void set(Symbol constant, Value value) {
    assert value.sort().equals(constant.range());
    constants.put(constant, value);
  }

  /** Sets one point of a function; without arguments, a constant. */
  public void set(Symbol function, List<Value> arguments, Value value) {
    if (arguments.isEmpty()) {
      set(function, value);
      return;
    }
    Map<List<Value>, Value> table = functions.get(function);
    if (table == null) {
      table = new LinkedHashMap<>();
      functions.put(function, table);
    }
    table.put(arguments, value);
  }

  public Value valueOf(Symbol constant) {
    Value value = constants.get(constant);
    return value != null ? value : Values.any(constant.range());
  }

  public Value valueOf(Symbol function, List<Value> arguments) {
    Value value = arguments.isEmpty() ? constants.get(function) : points(function).get(arguments);
    return value != null ? value : Values.any(function.range());
  }

  /** The points of a function that were set, in that order. */
  public Map<List<Value>, Value> points(Symbol function) {
    return Collections.unmodifiableMap(functions.getOrDefault(function, Map.of()));
  }
}
