package cleave.term;

/** The sort rule of an operator: what it takes, and how it groups more than two arguments. */
enum Signature {
  OWN_FACTORY(Operands.MIXED, Shape.NARY),
  BOOL_UNARY(Operands.BOOL, Shape.UNARY),
  BOOL_NARY(Operands.BOOL, Shape.NARY),
  BOOL_LEFT_ASSOC(Operands.BOOL, Shape.LEFT_ASSOC),
  BOOL_RIGHT_ASSOC(Operands.BOOL, Shape.RIGHT_ASSOC),
  EQUALITY(Operands.ALIKE, Shape.CHAINABLE),
  DISTINCT(Operands.ALIKE, Shape.PAIRWISE),
  ITE(Operands.MIXED, Shape.TERNARY),
  NUMERIC_UNARY(Operands.NUMERIC, Shape.UNARY),
  NUMERIC_NARY(Operands.NUMERIC, Shape.NARY),
  NUMERIC_LEFT_ASSOC(Operands.NUMERIC, Shape.LEFT_ASSOC),
  NUMERIC_ORDER(Operands.NUMERIC, Shape.CHAINABLE),
  REAL_LEFT_ASSOC(Operands.REAL, Shape.LEFT_ASSOC),
  INT_LEFT_ASSOC(Operands.INT, Shape.LEFT_ASSOC),
  INT_TO_REAL(Operands.INT, Shape.UNARY),
  REAL_TO_INT(Operands.REAL, Shape.UNARY),
  REAL_TEST(Operands.REAL, Shape.UNARY),
  CONCAT(Operands.ANY_BITS, Shape.NARY),
  EXTRACT(Operands.BITS, Shape.UNARY),
  REPEAT(Operands.BITS, Shape.UNARY),
  EXTEND(Operands.BITS, Shape.UNARY),
  ROTATE(Operands.BITS, Shape.UNARY),
  BV_UNARY(Operands.BITS, Shape.UNARY),
  BV_BINARY(Operands.BITS, Shape.BINARY),
  BV_NARY(Operands.BITS, Shape.NARY),
  BV_LEFT_ASSOC(Operands.BITS, Shape.LEFT_ASSOC),
  BV_COMPARE(Operands.BITS, Shape.BINARY),
  BV_REDUCE(Operands.BITS, Shape.UNARY),
  BV_RELATION(Operands.BITS, Shape.BINARY),
  BV_TEST(Operands.BITS, Shape.UNARY),
  BV_TO_INT(Operands.BITS, Shape.UNARY),
  INT_TO_BV(Operands.INT, Shape.UNARY),
  SELECT(Operands.MIXED, Shape.BINARY),
  STORE(Operands.MIXED, Shape.TERNARY);

  /** The sorts of the arguments. All but {@code ANY_BITS} and {@code MIXED} mean one sort. */
  enum Operands {
    BOOL,
    INT,
    REAL,
    NUMERIC,
    BITS,
    ANY_BITS,
    ALIKE,
    MIXED
  }

  /** The number of arguments, and SMT-LIB's attribute for more than two. */
  enum Shape {
    UNARY(1, 1),
    BINARY(2, 2),
    TERNARY(3, 3),
    NARY(1, Integer.MAX_VALUE),
    PAIRWISE(2, Integer.MAX_VALUE),
    CHAINABLE(2, Integer.MAX_VALUE),
    LEFT_ASSOC(2, Integer.MAX_VALUE),
    RIGHT_ASSOC(2, Integer.MAX_VALUE);

    final int fewest;
    final int most;

    Shape(int fewest, int most) {
      this.fewest = fewest;
      this.most = most;
    }
  }

  final Operands operands;
  final Shape shape;

  Signature(Operands operands, Shape shape) {
    this.operands = operands;
    this.shape = shape;
  }
}
