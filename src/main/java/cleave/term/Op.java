package cleave.term;

/**
 * The operator at the root of a term. Chainable, left- and right-associative operators are binary
 * in terms; only {@code distinct} and the associative ones take more arguments.
 */
public enum Op {
  VALUE("", Signature.OWN_FACTORY),
  APPLY("", Signature.OWN_FACTORY),

  // Core
  NOT("not", Signature.BOOL_UNARY),
  AND("and", Signature.BOOL_NARY),
  OR("or", Signature.BOOL_NARY),
  XOR("xor", Signature.BOOL_LEFT_ASSOC),
  IMPLIES("=>", Signature.BOOL_RIGHT_ASSOC),
  EQ("=", Signature.EQUALITY),
  DISTINCT("distinct", Signature.DISTINCT),
  ITE("ite", Signature.ITE),

  // Ints and Reals
  ADD("+", Signature.NUMERIC_NARY),
  MUL("*", Signature.NUMERIC_NARY),
  SUB("-", Signature.NUMERIC_LEFT_ASSOC),
  NEG("-", Signature.NUMERIC_UNARY),
  ABS("abs", Signature.NUMERIC_UNARY),
  DIVIDE("/", Signature.REAL_LEFT_ASSOC),
  DIV("div", Signature.INT_LEFT_ASSOC),
  MOD("mod", Signature.INT_LEFT_ASSOC),
  LE("<=", Signature.NUMERIC_ORDER),
  LT("<", Signature.NUMERIC_ORDER),
  GE(">=", Signature.NUMERIC_ORDER),
  GT(">", Signature.NUMERIC_ORDER),
  TO_REAL("to_real", Signature.INT_TO_REAL),
  TO_INT("to_int", Signature.REAL_TO_INT),
  IS_INT("is_int", Signature.REAL_TEST),

  // Bit-vectors
  CONCAT("concat", Signature.CONCAT),
  EXTRACT("extract", Signature.EXTRACT),
  REPEAT("repeat", Signature.REPEAT),
  ZERO_EXTEND("zero_extend", Signature.EXTEND),
  SIGN_EXTEND("sign_extend", Signature.EXTEND),
  ROTATE_LEFT("rotate_left", Signature.ROTATE),
  ROTATE_RIGHT("rotate_right", Signature.ROTATE),
  BV_NOT("bvnot", Signature.BV_UNARY),
  BV_NEG("bvneg", Signature.BV_UNARY),
  BV_AND("bvand", Signature.BV_NARY),
  BV_OR("bvor", Signature.BV_NARY),
  BV_XOR("bvxor", Signature.BV_NARY),
  BV_ADD("bvadd", Signature.BV_NARY),
  BV_MUL("bvmul", Signature.BV_NARY),
  BV_SUB("bvsub", Signature.BV_LEFT_ASSOC),
  BV_XNOR("bvxnor", Signature.BV_LEFT_ASSOC),
  BV_NAND("bvnand", Signature.BV_BINARY),
  BV_NOR("bvnor", Signature.BV_BINARY),
  BV_UDIV("bvudiv", Signature.BV_BINARY),
  BV_UREM("bvurem", Signature.BV_BINARY),
  BV_SDIV("bvsdiv", Signature.BV_BINARY),
  BV_SREM("bvsrem", Signature.BV_BINARY),
  BV_SMOD("bvsmod", Signature.BV_BINARY),
  BV_SHL("bvshl", Signature.BV_BINARY),
  BV_LSHR("bvlshr", Signature.BV_BINARY),
  BV_ASHR("bvashr", Signature.BV_BINARY),
  BV_COMP("bvcomp", Signature.BV_COMPARE),
  BV_REDOR("bvredor", Signature.BV_REDUCE),
  BV_REDAND("bvredand", Signature.BV_REDUCE),
  BV_ULT("bvult", Signature.BV_RELATION),
  BV_ULE("bvule", Signature.BV_RELATION),
  BV_UGT("bvugt", Signature.BV_RELATION),
  BV_UGE("bvuge", Signature.BV_RELATION),
  BV_SLT("bvslt", Signature.BV_RELATION),
  BV_SLE("bvsle", Signature.BV_RELATION),
  BV_SGT("bvsgt", Signature.BV_RELATION),
  BV_SGE("bvsge", Signature.BV_RELATION),
  BV_UADDO("bvuaddo", Signature.BV_RELATION),
  BV_SADDO("bvsaddo", Signature.BV_RELATION),
  BV_USUBO("bvusubo", Signature.BV_RELATION),
  BV_SSUBO("bvssubo", Signature.BV_RELATION),
  BV_UMULO("bvumulo", Signature.BV_RELATION),
  BV_SMULO("bvsmulo", Signature.BV_RELATION),
  BV_SDIVO("bvsdivo", Signature.BV_RELATION),
  BV_NEGO("bvnego", Signature.BV_TEST),
  UBV_TO_INT("ubv_to_int", Signature.BV_TO_INT),
  SBV_TO_INT("sbv_to_int", Signature.BV_TO_INT),
  INT_TO_BV("int_to_bv", Signature.INT_TO_BV),

  // Arrays
  SELECT("select", Signature.SELECT),
  STORE("store", Signature.STORE),
  CONST_ARRAY("", Signature.OWN_FACTORY),

  // Datatypes
  CONSTRUCT("", Signature.OWN_FACTORY),
  SELECTOR("", Signature.OWN_FACTORY),
  TESTER("", Signature.OWN_FACTORY);

  private final String smtName;
  private final Signature signature;

  Op(String smtName, Signature signature) {
    this.smtName = smtName;
    this.signature = signature;
  }

  /** The SMT-LIB name; empty where a symbol, value or sort stands in its place. */
  public String smtName() {
    return smtName;
  }

  /** How many numerals follow the name in {@code (_ name ...)}. */
  public int indexCount() {
    return switch (signature) {
      case EXTRACT -> 2;
      case REPEAT, EXTEND, ROTATE, INT_TO_BV -> 1;
      default -> 0;
    };
  }

  /** Whether the order of the arguments makes no difference. */
  public boolean isCommutative() {
    return switch (this) {
      case AND, OR, XOR, EQ, DISTINCT, ADD, MUL -> true;
      case BV_AND, BV_OR, BV_XOR, BV_ADD, BV_MUL, BV_XNOR, BV_NAND, BV_NOR, BV_COMP -> true;
      case BV_UADDO, BV_SADDO, BV_UMULO, BV_SMULO -> true;
      default -> false;
    };
  }

  Signature signature() {
    return signature;
  }
}
